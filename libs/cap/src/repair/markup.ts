import type { XmlElement } from '../xml/element.js';

const INLINE = /^(?:a|abbr|b|big|code|em|font|i|mark|small|span|strong|sub|sup|u)$/i;
const UNSEEN = /^(?:script|style)$/i;

/** The words of an element that holds markup. Only inline HTML does not start a new line. */
export function plainText(element: XmlElement): string {
  return textWithin(element)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
}

function textWithin({ text, children }: XmlElement): string {
  let result = '';
  let offset = 0;
  for (const child of children) {
    result += text.slice(offset, child.textOffset) + textOfMarkup(child);
    offset = child.textOffset;
  }
  return result + text.slice(offset);
}

function textOfMarkup(element: XmlElement): string {
  if (UNSEEN.test(element.name)) return '';
  const text = textWithin(element);
  const link = element.attributes.find(({ local }) => local === 'href')?.value;
  // "See here" is useless without its address.
  const linked =
    link && /^https?:/i.test(link) && link !== text.trim() ? `${text} (${link})` : text;
  return INLINE.test(element.name) ? linked : `\n${linked}\n`;
}
