import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '@tocsin/platform';
import type { Consumer } from '../bus.js';

const PAUSE_MS = 1000;

interface Fetched {
  message: string;
  done(): void;
}

/**
 * Works through one topic's fetched messages, several at once. kafkajs fetches nothing and sends no
 * heartbeat while a handler of its own is running, so one slow batch there would hold up every
 * partition, the urgent ones too.
 */
export class Lane {
  private waiting: Fetched[] = [];
  private readonly active = new Set<Promise<void>>();
  private draining = false;

  constructor(private readonly consumer: Consumer) {}

  get length(): number {
    return this.waiting.length;
  }

  add(fetched: Fetched): void {
    this.waiting.push(fetched);
    this.startMore();
  }

  /** Whoever owns the partitions next fetches these again, from the committed offsets. */
  dropWaiting(): void {
    this.waiting = [];
  }

  async drain(): Promise<void> {
    this.draining = true;
    await Promise.all(this.active);
  }

  private startMore(): void {
    while (!this.draining && this.active.size < this.consumer.concurrency) {
      const next = this.waiting.shift();
      if (!next) return;
      const work = this.handle(next).finally(() => {
        this.active.delete(work);
        this.startMore();
      });
      this.active.add(work);
    }
  }

  /** `receive` rejects only when the database is away, and then no other message can go on either. */
  private async handle(fetched: Fetched): Promise<void> {
    while (!this.draining) {
      try {
        await this.consumer.receive(fetched.message);
        return fetched.done();
      } catch (error) {
        log.warn(
          { topic: this.consumer.topic, cause: String(error) },
          'a message could not be set aside, and is held',
        );
        await sleep(PAUSE_MS);
      }
    }
  }
}
