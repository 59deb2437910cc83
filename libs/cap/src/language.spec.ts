import { expect, it } from 'vitest';
import { languageOf } from './language.js';

it.each([
  ['dv', 'dv'],
  ['', 'en-US'],
  [undefined, 'en-US'],
])('takes the language %j for %s', (language, expected) => {
  expect(languageOf({ language })).toBe(expected);
});
