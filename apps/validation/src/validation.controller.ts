import { Controller } from '@nestjs/common';
import { Payload } from '@nestjs/microservices';
import { Bus, Consumes } from '@tocsin/bus';
import type { AlertEvent } from '@tocsin/contracts';
import { log } from '@tocsin/platform';
import { lockUntilCommit, readSourceOf, Submission, Verdict } from '@tocsin/store';
import { DataSource } from 'typeorm';
import { judge } from './judge.js';

@Controller()
export class ValidationController {
  constructor(
    private readonly database: DataSource,
    private readonly bus: Bus,
  ) {}

  @Consumes('alert.received', { service: 'validation', concurrency: 4 })
  async validate(@Payload() { alertId }: AlertEvent): Promise<void> {
    const { manager } = this.database;
    const { document } = await manager.findOneOrFail(Submission, {
      where: { id: alertId },
      select: { id: true, document: true },
    });
    const { alert, findings } = judge(document, await readSourceOf(manager, alertId));

    await this.database.transaction(async (transaction) => {
      await lockUntilCommit(transaction, `verdict ${alertId}`);
      if (await transaction.existsBy(Verdict, { alertId })) return;
      await transaction.insert(Verdict, { alertId, alert, findings, createdAt: new Date() });
      await this.bus.publish(transaction, 'alert.validated', { alertId });
    });
    log.info({ valid: alert !== null, findings: findings.length }, 'alert validated');
  }
}
