import type { SourceHealth } from '@tocsin/contracts';
import { found } from '@tocsin/platform';
import { FeedPoll, Source, Submission } from '@tocsin/store';
import type { EntityManager } from 'typeorm';

const text = (time: Date | null | undefined): string | null => time?.toISOString() ?? null;

export async function readSourceHealth(
  manager: EntityManager,
  sourceId: string,
): Promise<SourceHealth> {
  const { feed } = found(await manager.findOneBy(Source, { id: sourceId }), 'source');
  const latest = await manager.findOne(Submission, { where: { sourceId }, order: { id: 'DESC' } });
  const poll = feed && (await manager.findOneBy(FeedPoll, { sourceId }));
  return {
    lastAlertAt: text(latest?.receivedAt),
    feed: poll && {
      polledAt: text(poll.polledAt),
      succeededAt: text(poll.succeededAt),
      nextPollAt: poll.nextPollAt.toISOString(),
      failures: poll.failures,
      failingEntries: poll.memory.failing?.length ?? 0,
      problem: poll.problem,
      problemAt: text(poll.problemAt),
    },
  };
}
