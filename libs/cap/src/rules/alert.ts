import { isWellQuoted, parseQuotedList, parseReference, words } from '../lists.js';
import { quote, tag } from '../report.js';
import { SIGNATURE_NAMESPACE } from '../schema.js';
import { parseTime } from '../time.js';
import { childLocation, childValue, valueOf } from '../xml/element.js';
import type { Rule } from './rule.js';

const FORBIDDEN_IN_IDENTITY = /[\s,<&]/;

export const ALERT_RULES: readonly Rule[] = [
  {
    name: 'The identifier and sender have no spaces, commas, < or &',
    on: ['identifier', 'sender'],
    check(element, report) {
      const value = valueOf(element);
      const code = element.name === 'sender' ? 'sender-invalid' : 'identifier-invalid';
      if (value === '') {
        report.add(code, element, `${tag(element)} is empty. Fill it in: it names the message.`);
      } else if (FORBIDDEN_IN_IDENTITY.test(value)) {
        const message = `${tag(element)} must not have spaces, commas, < or &. Remove them from ${quote(value)}.`;
        report.add(code, element, message);
      }
    },
  },
  {
    name: 'UTC is written -00:00',
    on: ['sent', 'effective', 'onset', 'expires'],
    check(element, report) {
      if (!valueOf(element).endsWith('+00:00')) return;
      const message = `${tag(element)} gives UTC as +00:00. CAP requires -00:00.`;
      report.add('utc-offset-sign', element, message);
    },
  },
  {
    name: 'A Private alert has addresses',
    on: ['alert'],
    check(alert, report) {
      if (childValue(alert, 'scope') !== 'Private') return;
      if (parseQuotedList(childValue(alert, 'addresses')).length > 0) return;
      report.add(
        'addresses-missing',
        childLocation(alert, 'addresses'),
        'The scope is Private, but no recipient is named. List them in <addresses>.',
      );
    },
  },
  {
    name: 'A restriction goes with the scope Restricted',
    on: ['alert'],
    check(alert, report) {
      const scope = childValue(alert, 'scope');
      const hasRestriction = childValue(alert, 'restriction') !== '';
      if (scope === 'Restricted' && !hasRestriction) {
        report.add(
          'restriction-missing',
          childLocation(alert, 'restriction'),
          'The scope is Restricted, but no rule is given. Say in <restriction> who may receive it.',
        );
      } else if ((scope === 'Public' || scope === 'Private') && hasRestriction) {
        report.add(
          'restriction-unexpected',
          childLocation(alert, 'restriction'),
          `<restriction> has no effect because the scope is ${scope}. Remove it, or make the scope Restricted.`,
        );
      }
    },
  },
  {
    name: 'Double quotes surround whole entries',
    on: ['addresses', 'incidents'],
    check(element, report) {
      if (isWellQuoted(valueOf(element))) return;
      report.add(
        'quoting-invalid',
        element,
        `${tag(element)} has an unpaired or misplaced double quote. Separate entries with spaces, and put quotes around each one that has spaces of its own.`,
      );
    },
  },
  {
    name: 'A reference is sender,identifier,sent',
    on: ['references'],
    check(element, report) {
      let wrongTime: string | undefined;
      for (const word of words(valueOf(element))) {
        const reference = parseReference(word);
        if (!reference || /[<&]/.test(word)) {
          const message = `${quote(word)} is not a reference. Write sender,identifier,sent with no spaces, < or &, and put a space between references.`;
          report.add('reference-invalid', element, message);
          return;
        }
        if (wrongTime === undefined && !parseTime(reference.sent)) wrongTime = reference.sent;
      }
      if (wrongTime === undefined) return;
      const message = `A reference ends in ${quote(wrongTime)}, which is not a CAP time. Copy the <sent> of the earlier message.`;
      report.add('reference-time-invalid', element, message);
    },
  },
  {
    name: 'A message about earlier messages names them',
    on: ['alert'],
    check(alert, report) {
      const type = childValue(alert, 'msgType');
      if (!['Update', 'Cancel', 'Ack', 'Error'].includes(type)) return;
      if (childValue(alert, 'references').trim() !== '') return;
      // An Update still warns people. Accepting such a Cancel would hide that nothing was stopped.
      report.add(
        type === 'Cancel' ? 'cancel-without-references' : 'references-missing',
        childLocation(alert, 'references'),
        `This ${type} does not say which message it concerns. Give sender,identifier,sent of that message in <references>.`,
      );
    },
  },
  {
    name: 'An Exercise or an Error is explained in the note',
    on: ['alert'],
    check(alert, report) {
      if (childValue(alert, 'note') !== '') return;
      const note = childLocation(alert, 'note');
      if (childValue(alert, 'msgType') === 'Error') {
        report.add('note-missing', note, 'This Error gives no reason. Explain it in <note>.');
      } else if (childValue(alert, 'status') === 'Exercise') {
        report.add('note-missing', note, 'The exercise is not identified. Name it in <note>.');
      }
    },
  },
  {
    name: 'The user is told of a signature that was not verified',
    on: ['alert'],
    check(alert, report) {
      const signature = alert.children.find(({ namespace }) => namespace === SIGNATURE_NAMESPACE);
      if (!signature) return;
      report.add(
        'signature-not-verified',
        signature,
        'The signature was not verified. Do not take it as proof of who sent the alert.',
      );
    },
  },
];
