const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

function isWhitespace(code: number): boolean {
  return code === 0x20 || code === LINE_FEED || code === 0x09 || code === CARRIAGE_RETURN;
}

/** The index of the first character that is not XML whitespace, or the length if there is none. */
export function contentStart(text: string): number {
  let index = 0;
  while (index < text.length && isWhitespace(text.charCodeAt(index))) index++;
  return index;
}

/** Unlike `String.trim`, this leaves a no-break space, which the schema counts as content. */
export function trim(text: string): string {
  const start = contentStart(text);
  let end = text.length;
  while (end > start && isWhitespace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** The line, from 1, that holds the character at `index`. */
export function lineAt(text: string, index: number): number {
  let line = 1;
  for (let at = 0; at < index; at++) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED) line++;
    else if (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED) line++;
  }
  return line;
}

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  // A parser would turn a bare carriage return into a line feed.
  '\r': '&#13;',
  // XML cannot hold these two, which word processors use for line and page breaks.
  '\v': '\n',
  '\f': '\n',
};
const NEEDS_ESCAPE = /[&<>]|[^\t\n\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** Makes any text safe inside an element. A character that XML forbids becomes U+FFFD. */
export function escapeText(text: string): string {
  return text.replace(NEEDS_ESCAPE, (character) => ESCAPES[character] ?? '\uFFFD');
}

/** How often a global pattern matches, without keeping the matches. */
export function countMatches(text: string, pattern: RegExp): number {
  const matches = text.matchAll(pattern);
  let total = 0;
  while (!matches.next().done) total++;
  return total;
}
