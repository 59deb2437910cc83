import { Controller } from '@nestjs/common';
import { Payload } from '@nestjs/microservices';
import { Bus, Consumes } from '@tocsin/bus';
import type { AlertEvent } from '@tocsin/contracts';
import { DataSource } from 'typeorm';
import { Lifecycle } from '../states/lifecycle.js';
import { canMove } from '../states/transitions.js';
import { setExpiryTimer } from './expiry.js';

@Controller()
export class ExpiryController {
  constructor(
    private readonly database: DataSource,
    private readonly bus: Bus,
    private readonly lifecycle: Lifecycle,
  ) {}

  @Consumes('alert.expiry-due', { service: 'approval', concurrency: 1 })
  expire(@Payload() { alertId }: AlertEvent): Promise<void> {
    return this.database.transaction(async (transaction) => {
      const record = await this.lifecycle.lock(transaction, alertId);
      if (!record || !canMove(record.state, 'expired')) return;
      const now = new Date();
      if (!(await this.lifecycle.expireIfDue(transaction, record, now))) {
        await setExpiryTimer(transaction, this.bus, record, now);
      }
    });
  }
}
