import { Module } from '@nestjs/common';
import { BatchWriter } from './batches/batch-writer.js';
import { Roster } from './roster/roster.js';
import { RoutingController } from './routing.controller.js';

@Module({ controllers: [RoutingController], providers: [Roster, BatchWriter] })
export class RoutingModule {}
