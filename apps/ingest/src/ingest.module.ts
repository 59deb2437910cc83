import { Module } from '@nestjs/common';
import { CapController } from './posting/cap.controller.js';
import { Intake } from './intake/intake.js';

@Module({ controllers: [CapController], providers: [Intake] })
export class IngestModule {}
