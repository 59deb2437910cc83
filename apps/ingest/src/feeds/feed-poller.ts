import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { createGuardedAgent, inSpan, SETTINGS, type Settings } from '@tocsin/platform';
import type { FeedMemory, Source } from '@tocsin/store';
import type { Dispatcher } from 'undici';
import { Intake } from '../intake/intake.js';
import { isRefused, refusalOf } from '../intake/refusals.js';
import { download, type Download, type Validators } from './download.js';
import { entriesOf, toTake, type Content } from './entries.js';

const DOWNLOAD_LIMIT_MS = 15_000;

/** No entry is begun after this. The rest are for the next poll, which sees newer ones first. */
const TAKING_LIMIT_MS = 10_000;
const LINKS_AT_ONCE = 8;

export interface PollResult {
  memory: FeedMemory;
  /** The latest trouble with an entry. */
  problem?: string;
  /** New entries are left, so the next poll should follow at once. */
  unfinished: boolean;
}

/** One pass over one feed. */
@Injectable()
export class FeedPoller implements OnApplicationShutdown {
  private readonly dispatcher: Dispatcher;

  constructor(
    @Inject(SETTINGS) settings: Settings,
    private readonly intake: Intake,
  ) {
    this.dispatcher = createGuardedAgent(settings.TOCSIN_OUTBOUND_ALLOW);
  }

  onApplicationShutdown(): Promise<void> {
    return this.dispatcher.destroy();
  }

  /** Rejects if the feed itself cannot be read. One bad entry never stops the rest. */
  async poll(
    source: Source,
    url: string,
    before: FeedMemory,
    stopping: AbortSignal,
  ): Promise<PollResult> {
    const feed = await this.download(url, stopping, before);
    if (!feed) return { memory: before, unfinished: false };

    const entries = entriesOf(feed);
    const waiting = toTake(entries, before);
    const [done, failing] = [new Set(before.done), new Set(before.failing)];
    const deadline = Date.now() + TAKING_LIMIT_MS;
    let problem: string | undefined;

    const work = async (): Promise<void> => {
      while (Date.now() < deadline && !stopping.aborted) {
        const entry = waiting.shift();
        if (!entry) return;
        try {
          problem = (await this.take(source, entry.content, stopping)) ?? problem;
          done.add(entry.hash);
        } catch (error) {
          problem = `An entry could not be taken. ${(error as Error).message}`;
          failing.add(entry.hash);
        }
      }
    };
    const hasLinks = waiting.some(({ content }) => 'link' in content);
    await Promise.all(Array.from({ length: hasLinks ? LINKS_AT_ONCE : 1 }, work));

    const hashes = entries.map(({ hash }) => hash);
    const left = hashes.filter((hash) => !done.has(hash));
    // "Not modified" would hide the entries that are left, so ask that way only when there are none.
    const validators = left.length === 0 && { etag: feed.etag, lastModified: feed.lastModified };
    const memory = {
      ...validators,
      done: hashes.filter((hash) => done.has(hash)),
      failing: left.filter((hash) => failing.has(hash)),
    };
    return { memory, problem, unfinished: left.length > memory.failing.length };
  }

  /** Returns a problem that trying again would not mend, and rejects for one that it might. */
  private async take(
    source: Source,
    content: Content,
    stopping: AbortSignal,
    linked = false,
  ): Promise<string | undefined> {
    if ('problem' in content) return content.problem;
    if ('document' in content) {
      const admission = await inSpan('take feed entry', { parent: null }, () =>
        this.intake.admit(source, content),
      );
      return isRefused(admission) ? refusalOf(admission).message : undefined;
    }
    if (linked) return 'A link leads to another list of links, which is not followed.';

    const target = await this.download(content.link, stopping);
    let problem: string | undefined;
    for (const entry of target ? entriesOf(target) : []) {
      problem = (await this.take(source, entry.content, stopping, true)) ?? problem;
    }
    return problem;
  }

  private download(
    url: string,
    stopping: AbortSignal,
    { etag, lastModified }: Validators = {},
  ): Promise<Download | undefined> {
    return download(url, {
      dispatcher: this.dispatcher,
      limitMs: DOWNLOAD_LIMIT_MS,
      stopping,
      etag,
      lastModified,
    });
  }
}
