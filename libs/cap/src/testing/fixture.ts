import { readFileSync } from 'node:fs';
import { readCap } from '../read.js';

/** An invented alert with no findings, using every element but `restriction`. */
export const GOOD = readFileSync(new URL('swell-warning.xml', import.meta.url), 'utf8');

export const goodAlert = () => readCap(GOOD).alert;

export function replace(from, to, xml = GOOD) {
  if (xml.replace(from, '') === xml) throw new Error(`The document has no ${from}.`);
  return xml.replace(from, () => to);
}

const first = (name) => new RegExp(`<${name}>[^]*?</${name}>`);

/** Gives the first element of that name other content. */
export const set = (name, content, xml = GOOD) =>
  replace(first(name), `<${name}>${content}</${name}>`, xml);

/** Takes out the first element of that name, leaving its line blank. */
export const remove = (name, xml = GOOD) => replace(first(name), '', xml);

export const after = (name, markup, xml = GOOD) =>
  replace(`</${name}>`, `</${name}>${markup}`, xml);

export const SIGNATURE =
  '<Signature xmlns="http://www.w3.org/2000/09/xmldsig#" Id="a"><SignedInfo>x</SignedInfo></Signature>';

export const signed = (xml = GOOD) => replace('</alert>', `${SIGNATURE}</alert>`, xml);

export const codesOf = (input) => readCap(input).findings.map(({ code }) => code);

/** The value in an alert at a finding's path. */
export const valueAt = (alert, path) =>
  path
    .split(/[/[\]]+/)
    .slice(2)
    .filter(Boolean)
    .reduce((value, step) => value?.[/^\d/.test(step) ? step - 1 : step], alert);
