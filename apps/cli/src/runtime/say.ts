/** Words for the operator go to standard output. Logs go to standard error. */
export function say(...lines: string[]): void {
  process.stdout.write(`${lines.join('\n')}\n`);
}
