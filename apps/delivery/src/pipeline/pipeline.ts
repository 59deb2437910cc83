import { Inject, Injectable } from '@nestjs/common';
import { Bus } from '@tocsin/bus';
import { deliveryTopic, type BatchEvent, type Channel } from '@tocsin/contracts';
import { log } from '@tocsin/platform';
import { DataSource } from 'typeorm';
import { Outlet } from '../outlets/outlet.js';
import { Dispatches, type Dispatch } from './dispatches.js';
import { Gate } from './gate.js';
import { Ledger, type Claim } from './ledger.js';
import { CHANNEL, PACE } from './pace.js';
import { Recorder } from './recorder.js';

const HELD_PAUSE_MS = 2000;

/** One round of one batch: load, claim, send and record, then book the next round if any. */
@Injectable()
export class Pipeline {
  private readonly gate: Gate;

  constructor(
    @Inject(CHANNEL) private readonly channel: Channel,
    private readonly database: DataSource,
    private readonly bus: Bus,
    private readonly dispatches: Dispatches,
    private readonly ledger: Ledger,
    private readonly outlet: Outlet,
  ) {
    this.gate = new Gate(PACE[channel].sends, PACE[channel].patienceMs);
  }

  async deliver(event: BatchEvent, stopping: AbortSignal): Promise<void> {
    const dispatch = await this.dispatches.load(event.batchId);
    const { batch, notice } = dispatch;
    if (batch.channel !== this.channel) throw new Error(`The batch is for ${batch.channel}`);
    const topic = deliveryTopic(this.channel, notice.urgent);

    const claim = await this.ledger.claim(batch, event.round, notice.urgent);
    if (claim === 'done') return;
    // The holder may be dead, so look again when its lease could have run out.
    if (claim === 'held')
      return this.bus.publish(
        this.database.manager,
        topic,
        event,
        new Date(Date.now() + HELD_PAUSE_MS),
      );

    await this.sendDue(dispatch, claim, stopping);

    const nextDue = claim.tally.nextDue();
    const round = event.round + 1;
    await this.database.transaction(async (transaction) => {
      if (!(await this.ledger.release(transaction, claim, round)) || nextDue === undefined) return;
      const at = new Date(Math.max(Date.now(), Math.min(nextDue, notice.expiresAt.getTime())));
      await this.bus.publish(transaction, topic, { ...event, round }, at);
    });
    logRound(event, claim);
  }

  private async sendDue(
    { notice, addressees, alertState }: Dispatch,
    claim: Claim,
    stopping: AbortSignal,
  ): Promise<void> {
    const { tally } = claim;
    const send = this.outlet.prepare(notice);
    const recorder = new Recorder(alertState, () => this.ledger.save(claim), stopping);
    const expired = (): boolean => Date.now() >= notice.expiresAt.getTime();

    const attempt = async (position: number): Promise<void> => {
      const addressee = addressees[position];
      if (!addressee) return tally.stop(position, Date.now());
      if (!recorder.mayGoOn || expired()) return;
      tally.marks.sandboxed ||= this.outlet.isSandboxed(addressee);
      const outcome = await send(addressee);
      tally.record(position, outcome, Date.now());
      await recorder.flush();
    };
    await Promise.all(
      tally
        .due(Date.now())
        .map((position) => this.gate.run(notice.urgent, () => attempt(position))),
    );

    if (expired() || recorder.alertState !== 'published') tally.close(Date.now());
    await recorder.close();
  }
}

function logRound({ batchId, round }: BatchEvent, { tally }: Claim): void {
  const { setbacks, sandboxed } = tally.marks;
  const reasons = [...new Set(Object.values(setbacks).map(({ reason }) => reason))].slice(0, 5);
  const level = reasons.length > 0 ? 'warn' : 'info';
  log[level](
    { batchId, round, ...tally.counts(), reasons },
    sandboxed ? 'batch sent to the sandbox' : 'batch sent',
  );
}
