import { Module, type DynamicModule } from '@nestjs/common';
import { Bus } from './bus.js';

@Module({})
export class BusModule {
  static with(bus: Bus): DynamicModule {
    return {
      module: BusModule,
      global: true,
      providers: [{ provide: Bus, useValue: bus }],
      exports: [Bus],
    };
  }
}
