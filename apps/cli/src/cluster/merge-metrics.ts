/** Joins several processes' Prometheus pages into one, and labels each sample with its process. */
export function mergeMetrics(pages: [replica: string, text: string][]): string {
  const families = new Map<string, string[]>();
  for (const [replica, text] of pages) {
    for (const block of text.split(/^(?=# HELP )/m)) {
      const [help, type, ...samples] = block.split('\n').filter(Boolean);
      if (!help || !type) continue;
      const lines = families.get(type) ?? [help, type];
      families.set(type, lines);
      for (const sample of samples) {
        lines.push(
          sample.replace(
            /^([\w:]+)(\{?)/,
            (_, name, brace) => `${name}{replica="${replica}"${brace ? ',' : '}'}`,
          ),
        );
      }
    }
  }
  return `${[...families.values()].flat().join('\n')}\n`;
}
