import { Module, type DynamicModule } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Liveness, ProbesController } from './http/probes.js';
import { SETTINGS } from './settings/read-settings.js';
import type { Settings } from './settings/schema.js';

/** What every service may inject. Whoever opened the database closes it. */
@Module({})
export class PlatformModule {
  static with(settings: Settings, database: DataSource): DynamicModule {
    return {
      module: PlatformModule,
      global: true,
      controllers: [ProbesController],
      providers: [
        { provide: SETTINGS, useValue: settings },
        { provide: DataSource, useValue: database },
        Liveness,
      ],
      exports: [SETTINGS, DataSource, Liveness],
    };
  }
}
