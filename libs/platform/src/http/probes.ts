import { Controller, Get, Injectable } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { healthSchema, type Health } from '@tocsin/contracts';
import { DataSource } from 'typeorm';
import { Endpoint } from './endpoint.js';
import { Problem } from './problem.js';

/** Names what is wrong, or nothing when all is well. */
type Check = () => string | undefined;

/** Faults that only a restart will mend. An outage of something outside the process is not one. */
@Injectable()
export class Liveness {
  private readonly checks: Check[] = [];

  add(check: Check): void {
    this.checks.push(check);
  }

  faults(): string[] {
    return this.checks.flatMap((check) => check() ?? []);
  }
}

@ApiTags('Probes')
@Controller()
export class ProbesController {
  constructor(
    private readonly database: DataSource,
    private readonly liveness: Liveness,
  ) {}

  @Get('healthz')
  @Endpoint({ summary: 'Whether the process is sound', access: 'open', returns: healthSchema })
  live(): Health {
    const faults = this.liveness.faults();
    if (faults.length > 0) throw new Problem(503, 'unavailable', faults.join(' '));
    return { status: 'ok' };
  }

  @Get('readyz')
  @Endpoint({ summary: 'Whether it can take work', access: 'open', returns: healthSchema })
  async ready(): Promise<Health> {
    await this.database.query('SELECT 1').catch(() => {
      throw new Problem(503, 'unavailable', 'The database is not available.');
    });
    return this.live();
  }
}
