import type { FindingCode } from './codes.js';
import { parseTime } from './time.js';
import { isUri } from './uri.js';
import { trim } from './xml/text.js';

/** One of the schema's simple types. */
export interface ValueType {
  /** The value for the JSON form, or undefined when the schema forbids the text. */
  read(text: string): string | number | undefined;
  /** The text for a document, before escaping. */
  write(value: string | number): string;
  /** Reported when `read` refuses. */
  code: FindingCode;
  /** Tells the sender what to write in place of a refused text. */
  remedy(text: string): string;
  /** The allowed words, if the type is a list of them. */
  values?: readonly string[];
}

export const TEXT: ValueType = {
  read: trim,
  write: String,
  code: 'value-not-allowed',
  remedy: () => 'Write text.',
};

export function oneOf(values: readonly string[]): ValueType {
  return {
    values,
    // Not trimmed: the schema allows no whitespace around these words.
    read: (text) => values.find((value) => value === text),
    write: String,
    code: 'value-not-allowed',
    remedy(text) {
      const word = text.trim().toLowerCase();
      const meant = values.find((value) => value.toLowerCase() === word);
      return meant
        ? `Write exactly "${meant}", with no spaces or line breaks around it.`
        : `Use one of ${values.join(', ')}.`;
    },
  };
}

export const TIME: ValueType = {
  read: trimmedIf((value) => value === value.trim() && parseTime(value) !== undefined),
  write: (value) => trim(String(value)).replace(/\+00:00$/, '-00:00'),
  code: 'time-invalid',
  remedy(text) {
    if (/Z$/i.test(trim(text))) return 'Write UTC as -00:00, not Z, and use whole seconds.';
    if (/:\d\d\.\d/.test(text)) return 'Leave out the fraction of a second.';
    return 'Write a real date and time with its offset from UTC, like 2031-05-24T16:49:00+05:00.';
  },
};

export const LANGUAGE: ValueType = {
  read: (text) => (text === '' ? text : trimmedIf(isLanguageTag)(text)),
  write: (value) => trim(String(value)),
  code: 'language-invalid',
  remedy: () => 'Write one language tag, like dv or en-GB.',
};

export const URI: ValueType = {
  read: trimmedIf(isUri),
  write: String,
  code: 'uri-invalid',
  remedy: () => 'Write one URI, with any literal %, #, [ or ] percent-encoded.',
};

export const INTEGER = numberLike(/^[-+]?\d+$/, 'Write a whole number in digits, like 20480.');

export const DECIMAL = numberLike(
  /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)$/,
  'Write a number in digits with no unit, like 1200 or 32.5.',
);

function trimmedIf(isValid: (value: string) => boolean): ValueType['read'] {
  return (text) => {
    const value = trim(text);
    return isValid(value) ? value : undefined;
  };
}

/** Said in negatives because a repeated group would overflow the stack on a very long text. */
function isLanguageTag(value: string): boolean {
  return /^[a-z]{1,8}(?:-|$)/i.test(value) && !/[^a-z\d-]|[a-z\d]{9}|--|-$/i.test(value);
}

function numberLike(form: RegExp, remedy: string): ValueType {
  return {
    read(text) {
      const digits = trim(text);
      // Adding zero turns -0 into 0, as JSON would.
      const value = form.test(digits) ? Number(digits) + 0 : NaN;
      return Number.isFinite(value) ? value : undefined;
    },
    write: (value) => withoutExponent(String(value)),
    code: 'number-invalid',
    remedy: () => remedy,
  };
}

function withoutExponent(number: string): string {
  const match = /^(-?)(\d)\.?(\d*)e([-+]\d{1,3})$/.exec(number);
  if (!match) return number;
  const [, sign, first, rest] = match;
  const digits = `${first}${rest}`;
  const exponent = Number(match[4]);
  return exponent < 0
    ? `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`
    : `${sign}${digits.padEnd(exponent + 1, '0')}`;
}
