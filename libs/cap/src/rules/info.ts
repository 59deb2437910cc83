import { quote, tag } from '../report.js';
import { parseTime } from '../time.js';
import { isAbsoluteUri, isUri } from '../uri.js';
import { childLocation, childNamed, childrenNamed, childValue, valueOf } from '../xml/element.js';
import type { Rule } from './rule.js';

const HEADLINE_LENGTH = 160;
const LONG_HEADLINE = new RegExp(`^[^]{${HEADLINE_LENGTH + 1}}`, 'u');

/** Other acronyms cannot be told from words, unless they are written with full stops. */
const MISSPELT_ACRONYM = /^(?:same|fips|zip|(?:[a-z]\.){2,10}[a-z]?)$/i;

export const INFO_RULES: readonly Rule[] = [
  {
    name: 'Required text is not empty',
    on: ['event', 'valueName', 'resourceDesc', 'areaDesc'],
    check(element, report) {
      if (valueOf(element) !== '') return;
      report.add('element-empty', element, `${tag(element)} is required but empty. Fill it in.`);
    },
  },
  {
    name: 'Information expires after it takes effect',
    on: ['alert'],
    check(alert, report) {
      const sent = parseTime(childValue(alert, 'sent'));
      for (const info of childrenNamed(alert, 'info')) {
        const expires = parseTime(childValue(info, 'expires'));
        const effective = parseTime(childValue(info, 'effective'));
        const start = effective ?? sent;
        if (!expires || !start || expires > start) continue;
        report.add(
          'expires-too-early',
          childLocation(info, 'expires'),
          `<expires> is not later than <${effective ? 'effective' : 'sent'}>, so this block is never in force. Check both times and their offsets.`,
        );
      }
    },
  },
  {
    name: 'The public is not asked to Assess',
    on: ['alert'],
    check(alert, report) {
      if (childValue(alert, 'scope') !== 'Public') return;
      for (const info of childrenNamed(alert, 'info')) {
        const assess = childrenNamed(info, 'responseType').find(({ text }) => text === 'Assess');
        if (!assess) continue;
        const message = 'Assess is not meant for public warnings. Choose an action to take.';
        report.add('assess-in-public-alert', assess, message);
      }
    },
  },
  {
    name: 'A headline is short',
    on: ['headline'],
    check(headline, report) {
      if (!LONG_HEADLINE.test(valueOf(headline))) return;
      const message = `The headline is longer than ${HEADLINE_LENGTH} characters, and small displays may cut it. Move the detail to <description>.`;
      report.add('headline-too-long', headline, message);
    },
  },
  {
    name: 'A link is absolute, unless it names embedded content',
    on: ['info', 'resource'],
    check(block, report) {
      const link = childNamed(block, block.name === 'info' ? 'web' : 'uri');
      const value = link ? valueOf(link) : '';
      if (!link || value === '' || isAbsoluteUri(value) || !isUri(value)) return;
      if (childValue(block, 'derefUri') !== '') return;
      const message = `${tag(link)} is ${quote(value)}, which is not a full address. Start it with a scheme such as https://.`;
      report.add('uri-not-absolute', link, message);
    },
  },
  {
    name: 'An acronym is written in capitals without full stops',
    on: ['valueName'],
    check(element, report) {
      const value = valueOf(element);
      if (!MISSPELT_ACRONYM.test(value)) return;
      const acronym = value.replaceAll('.', '').toUpperCase();
      if (acronym === value) return;
      const message = `${quote(value)} is an acronym. Write it as ${quote(acronym)}.`;
      report.add('value-name-acronym', element, message);
    },
  },
];
