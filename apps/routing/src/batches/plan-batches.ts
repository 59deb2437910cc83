import { CHANNELS, type Channel } from '@tocsin/contracts';
import type { Match } from '@tocsin/matching';

export const BATCH_SIZE = 500;

export interface PlannedBatch {
  channel: Channel;
  blocks: number[];
  recipients: number[];
}

/** Yields each batch as it fills, so that sending starts before the last one is found. */
export function* planBatches(
  matches: Iterable<Match>,
  needs: (subscriber: number, channel: Channel) => boolean,
): Generator<PlannedBatch> {
  for (const { blocks, subscribers } of matches) {
    const filling = CHANNELS.map((channel): PlannedBatch => ({ channel, blocks, recipients: [] }));
    for (const subscriber of subscribers) {
      for (const batch of filling) {
        if (needs(subscriber, batch.channel) && batch.recipients.push(subscriber) === BATCH_SIZE) {
          yield { ...batch };
          batch.recipients = [];
        }
      }
    }
    yield* filling.filter(({ recipients }) => recipients.length > 0);
  }
}
