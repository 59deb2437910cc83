import type { Envelope, EventOf, Service, Topic } from '@tocsin/contracts';
import type { EntityManager } from 'typeorm';

/** One service's share of one topic. */
export interface Subscription {
  topic: Topic;
  service: Service;
}

export interface Outgoing {
  topic: Topic;
  /** The envelope, as JSON text. */
  message: string;
  /** Not to be handled before this time. */
  at?: Date;
  /** For this consumer alone, where the others have already had it. */
  only?: Service;
}

export interface Consumer extends Subscription {
  /** How many messages this process may work on at once. */
  concurrency: number;
  /** The message is done with when this resolves. If it rejects, the message comes again. */
  receive(message: string): Promise<void>;
}

/** Carries events between services, at least once and in no promised order. */
export abstract class Bus {
  /** The event leaves if, and only if, the transaction commits. */
  publish<T extends Topic>(
    transaction: EntityManager,
    topic: T,
    data: EventOf<T>,
    at?: Date,
  ): Promise<void> {
    const envelope: Envelope = { version: 1, data, failures: 0 };
    return this.enqueue(transaction, { topic, message: JSON.stringify(envelope), at });
  }

  abstract enqueue(transaction: EntityManager, outgoing: Outgoing): Promise<void>;

  abstract consume(consumers: Consumer[]): Promise<void>;

  /** Takes no more messages, and waits for those in hand. Publishing still works. */
  abstract drain(): Promise<void>;

  abstract close(): Promise<void>;
}
