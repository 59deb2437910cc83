import { FINDING_LEVELS, type FindingCode } from './codes.js';
import type { Finding } from './finding.js';
import { MAX_ERRORS, MAX_FINDINGS_PER_CODE } from './limits.js';

const EXCERPT_LENGTH = 60;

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
  private errorCount = 0;

  add(code: FindingCode, location: Location, message: string): void {
    const level = FINDING_LEVELS[code];
    if (level === 'error') this.errorCount++;
    let tally = this.tallies.get(code);
    if (!tally) this.tallies.set(code, (tally = { listed: [], unlisted: 0 }));
    if (tally.listed.length === MAX_FINDINGS_PER_CODE) {
      tally.unlisted++;
      return;
    }
    tally.listed.push({ level, code, path: pathOf(location), line: location.line, message });
  }

  get hasError(): boolean {
    return this.errorCount > 0;
  }

  get isFull(): boolean {
    return this.errorCount >= MAX_ERRORS;
  }

  /** In the order of the document's lines. */
  get findings(): Finding[] {
    return [...this.tallies.values()]
      .flatMap(({ listed, unlisted }) =>
        listed.map((finding) =>
          unlisted > 0 && finding === listed.at(-1)
            ? { ...finding, message: `${finding.message} (At least ${unlisted} more like it.)` }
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
export function excerpt(text: string, length = EXCERPT_LENGTH): string {
  const start = text.length > length ? `${text.slice(0, length)}…` : text;
  return start.toWellFormed().replace(/\p{Cc}/gu, ' ');
}

export function quote(text: string): string {
  return `"${excerpt(text)}"`;
}

/** An XML name has no character that needs cleaning, so only a long one needs an excerpt. */
export function tag({ name }: { name: string }): string {
  return `<${name.length > EXCERPT_LENGTH ? excerpt(name) : name}>`;
}
