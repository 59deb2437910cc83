const FORBIDDEN = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** Whether XML can hold every character of a text. */
export function isXmlText(text: string): boolean {
  return !FORBIDDEN.test(text);
}
