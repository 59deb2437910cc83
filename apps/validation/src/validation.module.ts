import { Module } from '@nestjs/common';
import { signProvider } from '@tocsin/platform';
import { Judge } from './checks/judge.js';
import { ValidationController } from './validation.controller.js';

@Module({ controllers: [ValidationController], providers: [Judge, signProvider] })
export class ValidationModule {}
