import type { Paragraph } from './paragraphs.js';

// Mail clients drop style sheets, so styles are inline.
const PAGE_STYLE = 'max-width:40em;margin:0 auto;font-family:sans-serif;line-height:1.6';
const MARK_STYLE = 'border:3px solid;padding:8px;font-size:1.25em;font-weight:bold';

/** Tocsin's own words stay left to right inside a right-to-left page. */
const ENGLISH = 'lang="en" dir="ltr"';

export function renderHtml(paragraphs: Paragraph[], language: string): string {
  const locale = localeOf(language);
  const direction = locale?.getTextInfo().direction ?? 'auto';
  const attributes = `lang="${locale?.baseName ?? 'und'}" dir="${direction}"`;
  return [
    '<!doctype html>',
    `<html ${attributes}>`,
    '<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"></head>',
    // Webmail discards the html element, so the language and direction are given again.
    `<body><div ${attributes} style="${PAGE_STYLE}">`,
    ...paragraphs.map(renderParagraph),
    '</div></body></html>',
  ].join('\n');
}

function renderParagraph({ role, text, href = '' }: Paragraph): string {
  const content = escapeHtml(text).replaceAll('\n', '<br>');
  // Senders often leave out the language, so their text takes its direction from its own script.
  switch (role) {
    case 'mark':
      return `<p ${ENGLISH} style="${MARK_STYLE}">${content}</p>`;
    case 'hazard':
      return `<h2${directionOf(text)}>${content}</h2>`;
    case 'action':
      return `<p${directionOf(text)}><strong>${content}</strong></p>`;
    case 'prose':
      return `<p${directionOf(text)}>${content}</p>`;
    case 'fact':
      return `<p><span ${ENGLISH}>${content}</span></p>`;
    case 'link':
      return `<p><a ${ENGLISH} href="${escapeHtml(href)}">${content}</a></p>`;
  }
}

/** Right to left if the first letter is; otherwise as the page is. */
function directionOf(text: string): string {
  const firstLetter = /\p{L}/u.exec(text)?.[0] ?? '';
  return /[\p{sc=Thaana}\p{sc=Arabic}\p{sc=Hebrew}]/u.test(firstLetter) ? ' dir="rtl"' : '';
}

/** TypeScript's library does not yet declare `getTextInfo`. */
type Locale = Intl.Locale & { getTextInfo(): { direction?: 'ltr' | 'rtl' } };

function localeOf(language: string): Locale | undefined {
  try {
    return new Intl.Locale(language) as Locale;
  } catch {
    // CAP allows tags that are not valid BCP 47.
    return undefined;
  }
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
