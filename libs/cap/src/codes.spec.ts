import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { FINDING_LEVELS } from './codes.js';
import { readCap } from './read.js';
import { BROKEN_DOCUMENTS } from './testing/broken-documents.js';
import { OLDER_CHANGES } from './testing/older-documents.js';
import { REFUSED_DOCUMENTS, REPAIRED_DOCUMENTS } from './testing/repaired-documents.js';

describe('finding codes', () => {
  for (const [fault, document, code, path, line] of BROKEN_DOCUMENTS) {
    it(`reports ${fault} as ${code}`, () => {
      const { alert, findings } = readCap(document);
      const level = FINDING_LEVELS[code];
      expect(findings).toEqual([{ level, code, path, line, message: expect.any(String) }]);
      expect(alert === undefined).toBe(level === 'error');
    });
  }

  it('has a broken document for every code', () => {
    const rows = [BROKEN_DOCUMENTS, REPAIRED_DOCUMENTS, REFUSED_DOCUMENTS, OLDER_CHANGES].flat();
    const tested = new Set(rows.map(([, , code]) => code));
    expect(tested).toEqual(new Set(Object.keys(FINDING_LEVELS)));
  });

  it('lists every code and its level in the manual', () => {
    const manual = readFileSync(new URL('../../../docs/cap.md', import.meta.url), 'utf8');
    const rows = [...manual.matchAll(/^\| `([a-z-]+)` +\| (error|warning|advice) /gm)];
    expect(Object.fromEntries(rows.map(([, code, level]) => [code, level]))).toEqual(
      FINDING_LEVELS,
    );
  });
});
