import { Injectable } from '@nestjs/common';
import { Bus } from '@tocsin/bus';
import { readCap } from '@tocsin/cap';
import { counter, inStage, log, type SourceCaller } from '@tocsin/platform';
import {
  AlertKey,
  AlertRecord,
  audit,
  lockUntilCommit,
  newId,
  Source,
  Submission,
} from '@tocsin/store';
import { DataSource, type EntityManager } from 'typeorm';
import { fingerprint, type Fingerprint } from './fingerprint.js';

export type Admission =
  | { outcome: 'stored' | 'duplicate' | 'key-reused'; id: string }
  | { outcome: 'foreign-sender'; sender: string };

const LONGEST_QUOTE = 200;

const submissions = counter('tocsin_submissions_total', 'Documents that sources posted.', [
  'outcome',
]);
for (const outcome of ['stored', 'duplicate', 'key-reused', 'foreign-sender'])
  submissions.inc({ outcome }, 0);

/** Decides whether a document is new, and stores it if so. */
@Injectable()
export class Intake {
  constructor(
    private readonly database: DataSource,
    private readonly bus: Bus,
  ) {}

  async admit(caller: SourceCaller, document: Buffer): Promise<Admission> {
    const admission = await inStage({ service: 'ingest', name: 'admit' }, () =>
      this.check(caller, document),
    );
    submissions.inc({ outcome: admission.outcome });
    return admission;
  }

  private async check(caller: SourceCaller, document: Buffer): Promise<Admission> {
    const { senders } = await this.database.manager.findOneByOrFail(Source, { id: caller.id });
    const reading = readCap(document);

    const claimed = reading.identity?.sender;
    if (claimed !== undefined && !senders.includes('*') && !senders.includes(claimed)) {
      const sender = claimed.slice(0, LONGEST_QUOTE).toWellFormed();
      await audit(this.database.manager, caller, 'source.sender-refused', caller.id, { sender });
      log.warn({ sourceId: caller.id, sender }, "a source used another's sender");
      return { outcome: 'foreign-sender', sender };
    }

    const print = fingerprint(caller.id, document, reading);
    const admission = await this.database.transaction(async (transaction) => {
      await lockUntilCommit(transaction, `alert key ${print.keyHash}`);
      return this.storeIfNew(transaction, caller, document, print);
    });
    log.info(
      { alertId: admission.id, sourceId: caller.id, outcome: admission.outcome },
      'alert received',
    );
    return admission;
  }

  private async storeIfNew(
    transaction: EntityManager,
    caller: SourceCaller,
    document: Buffer,
    print: Fingerprint,
  ): Promise<Exclude<Admission, { sender: string }>> {
    const earlier = await transaction.findBy(AlertKey, { keyHash: print.keyHash });
    const same = earlier.find(({ contentHash }) => contentHash === print.contentHash);
    if (same) return { outcome: 'duplicate', id: same.alertId };

    const holder = await findHolder(transaction, earlier);
    if (holder) {
      await audit(transaction, caller, 'alert.key-reused', holder.alertId);
      return { outcome: 'key-reused', id: holder.alertId };
    }

    const id = newId();
    await transaction.insert(Submission, {
      id,
      sourceId: caller.id,
      document,
      receivedAt: new Date(),
    });
    await transaction.insert(AlertKey, { ...print, alertId: id });
    await audit(transaction, caller, 'alert.received', id);
    await this.bus.publish(transaction, 'alert.received', { alertId: id });
    return { outcome: 'stored', id };
  }
}

/** A rejected document does not hold its key, so that its sender can mend it and post it again. */
async function findHolder(
  transaction: EntityManager,
  earlier: AlertKey[],
): Promise<AlertKey | undefined> {
  for (const key of earlier.filter(({ readable }) => readable)) {
    if (!(await transaction.existsBy(AlertRecord, { id: key.alertId, state: 'rejected' })))
      return key;
  }
  return undefined;
}
