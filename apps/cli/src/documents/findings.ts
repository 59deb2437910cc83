import type { Finding, Level } from '@tocsin/cap';
import { printable } from './output.js';

export function documentFinding(level: Level, code: string, message: string, line = 1): Finding {
  return { level, code, path: '/', line, message };
}

export function hasError(findings: readonly Finding[]): boolean {
  return findings.some(({ level }) => level === 'error');
}

export function inLineOrder(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((one, other) => one.line - other.line);
}

/** One line for each finding, in the form that editors and CI systems know from compilers. */
export function formatFindings(file: string, findings: readonly Finding[]): string {
  return findings
    .map(({ line, level, message, code }) => `${file}:${line}: ${level}: ${message} [${code}]`)
    .map((line) => `${printable(line)}\n`)
    .join('');
}

export function formatVerdict(file: string, findings: readonly Finding[]): string {
  const count = (level: Level): number => findings.filter((each) => each.level === level).length;
  const counts = [
    counted(count('error'), 'error', 'errors'),
    counted(count('warning'), 'warning', 'warnings'),
    counted(count('advice'), 'piece of advice', 'pieces of advice'),
  ].filter((words) => !words.startsWith('0 '));
  const verdict = hasError(findings) ? 'not valid' : 'valid';
  return `${printable(file)}: ${verdict}${counts.length > 0 ? ` (${counts.join(', ')})` : ''}\n`;
}

export function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}
