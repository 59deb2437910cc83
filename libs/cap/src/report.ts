import { FINDING_LEVELS, type FindingCode } from './codes.js';
import type { Finding } from './finding.js';
import { MAX_FINDINGS_PER_CODE } from './limits.js';

/** Where a finding points: an element, or the place where one is missing. */
export interface Location {
  name: string;
  line: number;
  parent: Location | undefined;
  /** Among siblings of the same name, from 1. Left out of the path when undefined. */
  position?: number | undefined;
}

/** The location of a fault that belongs to no element. */
export function atLine(line: number): Location {
  return { name: '', line, parent: undefined };
}

/** Collects the findings of one document. */
export class Report {
  private readonly tallies = new Map<FindingCode, { listed: Finding[]; unlisted: number }>();

  add(code: FindingCode, location: Location, message: string): void {
    let tally = this.tallies.get(code);
    if (!tally) this.tallies.set(code, (tally = { listed: [], unlisted: 0 }));
    if (tally.listed.length === MAX_FINDINGS_PER_CODE) {
      tally.unlisted++;
      return;
    }
    const level = FINDING_LEVELS[code];
    tally.listed.push({ level, code, path: pathOf(location), line: location.line, message });
  }

  get hasError(): boolean {
    return [...this.tallies.keys()].some((code) => FINDING_LEVELS[code] === 'error');
  }

  /** In the order of the document's lines. */
  get findings(): Finding[] {
    return [...this.tallies.values()]
      .flatMap(({ listed, unlisted }) =>
        listed.map((finding) =>
          unlisted > 0 && finding === listed.at(-1)
            ? { ...finding, message: `${finding.message} (${unlisted} more like it not listed.)` }
            : finding,
        ),
      )
      .sort((one, other) => one.line - other.line);
  }
}

export function pathOf({ name, parent, position }: Location): string {
  const step = position === undefined ? excerpt(name) : `${excerpt(name)}[${position}]`;
  return `${parent ? pathOf(parent) : ''}/${step}`;
}

/** The start of a sender's text, fit for one line of a log, a terminal or a database. */
export function excerpt(text: string, length = 60): string {
  const start = text.length > length ? `${text.slice(0, length)}…` : text;
  return start.toWellFormed().replace(/\p{Cc}/gu, ' ');
}

export function quote(text: string): string {
  return `"${excerpt(text)}"`;
}

export function tag({ name }: { name: string }): string {
  return `<${excerpt(name)}>`;
}
