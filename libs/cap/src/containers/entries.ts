import { excerpt } from '../report.js';
import { alertsIn, isAlert } from './alerts.js';
import type { Entry } from './container.js';
import { bestLink } from './links.js';
import { isInCapNamespace } from './namespaces.js';
import { childText, type Part } from './outline.js';

export interface Context {
  entryNames: readonly string[];
  baseUrl: string | undefined;
}

const TIME_NAMES = ['updated', 'pubDate', 'date', 'published'];
const NOTHING_IN_FORCE =
  /^(there (are|is) )?(currently )?no (active |current )?(weather )?(alerts?|watches|warnings?|advisories)\b/i;

/** What the entries among and below some elements give, and any alert outside an entry. */
export function* entriesIn(parts: readonly Part[], context: Context): Generator<Entry> {
  for (const part of parts) {
    if (context.entryNames.includes(part.localName)) {
      const updated = TIME_NAMES.map((name) => childText(part, name)).find(Boolean);
      const stamp = updated ? { updated: excerpt(updated) } : {};
      for (const entry of readEntry(part, context)) yield { ...stamp, ...entry };
    } else if (part.children.length === 0 || isAlert(part)) {
      yield* alertsIn(part);
    } else {
      yield* entriesIn(part.children, context);
    }
  }
}

function* readEntry(entry: Part, { baseUrl }: Context): Generator<Entry> {
  let [found, whole] = [0, 0];
  for (const alert of alertsIn(entry)) {
    found++;
    if ('document' in alert) whole++;
    yield alert;
  }
  if (whole > 0) return;

  const { line } = entry;
  const link = bestLink(entry, baseUrl);
  if (link?.isDocument) {
    yield { line, link: link.url };
  } else if (found > 0 || isPlaceholder(entry)) {
    return;
  } else if (entry.end === undefined) {
    // A better link may have been in the part that is missing.
    yield { line, problem: 'The entry has no end tag. Check that it was not cut short.' };
  } else if (link) {
    yield { line, link: link.url };
  } else if (entry.localName !== 'contentObject') {
    // An envelope may carry anything beside its alerts, but each entry of a feed stands for one.
    const problem =
      'The entry has no alert, and no full http or https link to one. Add a link of the type application/cap+xml.';
    yield { line, problem };
  }
}

/** Some feeds are never empty: when all is quiet, they have one entry that says so. */
function isPlaceholder(entry: Part): boolean {
  return NOTHING_IN_FORCE.test(childText(entry, 'title')) && !entry.children.some(isInCapNamespace);
}
