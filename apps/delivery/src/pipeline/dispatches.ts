import { Inject, Injectable } from '@nestjs/common';
import { isPublic, type AlertState } from '@tocsin/contracts';
import { SETTINGS, type Settings } from '@tocsin/platform';
import {
  AlertRecord,
  Batch,
  readSignedDocument,
  readSourceOf,
  readValidAlert,
} from '@tocsin/store';
import { DataSource } from 'typeorm';
import type { Notice, Recipient } from '../channels/channel.js';

export interface Addressee extends Recipient {
  /** The subscriber or the alert is invented. */
  demo: boolean;
}

/** A batch with all that is needed to send it. */
export interface Dispatch {
  batch: Batch;
  alertState: AlertState;
  notice: Notice;
  /** By position in the batch. Undefined where the subscriber or the address has since gone. */
  addressees: (Addressee | undefined)[];
}

interface Contact {
  id: string;
  number: number;
  address: string;
  webhookSecret: string | null;
  demo: boolean;
}

@Injectable()
export class Dispatches {
  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly database: DataSource,
  ) {}

  async load(batchId: string): Promise<Dispatch> {
    const { manager } = this.database;
    const batch = await manager.findOneByOrFail(Batch, { id: batchId });
    const { alertId } = batch;
    const [record, alert, source, contacts] = await Promise.all([
      manager.findOneByOrFail(AlertRecord, { id: alertId }),
      readValidAlert(manager, alertId),
      readSourceOf(manager, alertId),
      this.findContacts(batch),
    ]);

    const notice: Notice = {
      alertId,
      kind: batch.kind,
      alert,
      blocks: batch.blocks.flatMap((block) => alert.info[block] ?? []),
      expiresAt: record.expiresAt ?? new Date(0),
      urgent: record.urgent,
      capUrl: isPublic(alert) ? `${this.settings.TOCSIN_PUBLIC_URL}/cap/${alertId}.xml` : null,
      signedDocument:
        batch.channel === 'email' ? await readSignedDocument(manager, alertId) : undefined,
    };
    const addressees = batch.recipients.map((number) => {
      const contact = contacts.get(number);
      if (!contact) return undefined;
      const { id, address, webhookSecret, demo } = contact;
      return { messageId: `${alertId}_${id}`, address, webhookSecret, demo: demo || source.demo };
    });
    return { batch, alertState: record.state, notice, addressees };
  }

  private async findContacts({ channel, recipients }: Batch): Promise<Map<number, Contact>> {
    const contacts = await this.database.query<Contact[]>(
      `SELECT id, number, channels ->> $1 AS address, webhook_secret AS "webhookSecret", demo
       FROM subscribers WHERE number = ANY($2) AND channels ? $1`,
      [channel, recipients],
    );
    return new Map(contacts.map((contact) => [contact.number, contact]));
  }
}
