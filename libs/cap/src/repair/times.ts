import { quote, tag } from '../report.js';
import { formatTime, parseTime } from '../time.js';
import { valueOf, type XmlElement } from '../xml/element.js';
import { offsetsShowing } from '../zone.js';
import { readAs, type RepairContext } from './repair.js';

/** Only forms that start with the year, since 01/02 is a different day in different countries. */
export const LOOSE_TIME =
  /(\d{4})[-/]?(\d\d)[-/]?(\d\d)[T ](\d\d):?(\d\d)(?::?(\d\d)(?:\.\d+)?)?(?: ?(?:(?:UTC|GMT)?([-+]\d\d)(?::?(\d\d))?|(Z|UTC|GMT)))?/i;
const WHOLE_TIME = new RegExp(`^${LOOSE_TIME.source}$`, 'i');

/** The date and clock of a time in CAP's form, and its offset if it has one. */
function splitTime(text: string): { clock: string; offset: string | undefined } | undefined {
  const match = WHOLE_TIME.exec(text.trim());
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second = '00', hours, minutes = '00', utc] = match;
  const clock = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  const offset = utc ? '-00:00' : hours && `${hours}:${minutes}`.replace('+00:00', '-00:00');
  return parseTime(clock + (offset ?? '-00:00')) && { clock, offset };
}

/** A time in CAP's form, if the text and the zone together name exactly one instant. */
export function normaliseTime(text: string, { zone }: RepairContext): string | undefined {
  const time = splitTime(text);
  if (!time || time.offset) return time && time.clock + time.offset;
  const clock = parseTime(`${time.clock}-00:00`)?.getTime();
  const [offset, another] = zone && clock !== undefined ? offsetsShowing(clock, zone) : [];
  if (offset === undefined || another !== undefined || Math.abs(offset) > 14 * 60) return undefined;
  return time.clock + formatTime(new Date(0), offset).slice(-6);
}

/** Undefined, with nothing reported, for a text that is no time at all. */
export function repairTime(element: XmlElement, context: RepairContext): string | undefined {
  const { report, zone } = context;
  const time = splitTime(element.text);
  if (!time) return undefined;
  const text = normaliseTime(element.text, context);
  if (text && time.offset) return readAs(element, text, report);

  const fault = `${tag(element)} is ${quote(valueOf(element))}, with no offset from UTC`;
  if (text) {
    report.add('zone-assumed', element, `${fault}, and was read as ${text}. Add the offset.`);
    return text;
  }
  element.isRefused = true;
  if (zone) {
    const message = `${fault}, and the clocks of its zone skip or repeat that time. Add the offset.`;
    report.add('time-ambiguous', element, message);
  } else {
    const message = `${fault}. Add one, like +05:00, or give the source a time zone, like Indian/Maldives.`;
    report.add('time-without-offset', element, message);
  }
  return element.text;
}
