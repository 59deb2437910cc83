import type { Finding } from '../finding.js';
import { MAX_DOCUMENT_BYTES } from '../limits.js';
import { type Location, pathOf, tag } from '../report.js';
import { BitReader } from './bits.js';
import { BoundedXml } from './bounded-xml.js';
import { DecodingFault } from './faults.js';
import { readCounts } from './lengths.js';
import { MODULES, type UperVersion } from './modules.js';
import { SIGNATURE_MARKUP } from './signature.js';
import { type Component, isList, isSequence, type Sequence } from './types.js';

export type UperDecoding = { xml: string; version: UperVersion } | { findings: Finding[] };

interface Failure {
  finding: Finding;
  offset: number;
}

/** Binary input has no lines. A finding's message gives the byte offset instead. */
const ALERT: Location = { name: 'alert', line: 1, parent: undefined };

/**
 * Turns unaligned PER into the same message as XML, which is still to be checked by `readCap`.
 * The encoding does not name its version, so without one this takes the module that decodes the
 * whole input, 1.2 first. If neither does, the finding is from the one that got further.
 */
export function uperToXml(bytes: Uint8Array, version?: UperVersion): UperDecoding {
  const failures: Failure[] = [];
  for (const candidate of version ? [version] : (['1.2', '1.1'] as const)) {
    const result = new Decoder(bytes, candidate).run();
    if (typeof result === 'string') return { xml: result, version: candidate };
    failures.push(result);
  }
  const furthest = failures.reduce((best, next) => (next.offset > best.offset ? next : best));
  return { findings: [furthest.finding] };
}

/** One attempt, with one module. It stops at the first fault: PER has no point to resume from. */
class Decoder {
  private readonly reader: BitReader;
  private readonly xml = new BoundedXml();
  /** The field being read, and the byte in which it starts. */
  private location = ALERT;
  private offset = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly version: UperVersion,
  ) {
    this.reader = new BitReader(bytes);
  }

  run(): string | Failure {
    try {
      this.checkSize();
      this.xml.open(ALERT.name, `urn:oasis:names:tc:emergency:cap:${this.version}`);
      this.readSequence(MODULES[this.version], ALERT);
      this.xml.close(ALERT.name);
      this.checkEnd();
      return this.xml.toString();
    } catch (error) {
      if (!(error instanceof DecodingFault)) throw error;
      const { location, offset, version } = this;
      const message = `At byte ${offset}, read as CAP ${version}: ${tag(location)} ${error.message}`;
      const path = pathOf(location);
      return { offset, finding: { level: 'error', code: error.code, path, line: 1, message } };
    }
  }

  private readSequence({ components }: Sequence, parent: Location): void {
    // A presence bit for each optional component comes before any of the values.
    const present = components.filter(
      ({ occurrence }) => occurrence !== 'optional' || this.reader.readFlag(),
    );
    for (const component of present) {
      const location = { name: component.name, line: 1, parent };
      if (isList(component)) this.readList(component, location);
      else this.readValue(component, location);
    }
  }

  /** Every entry takes at least three bits, so a false count soon runs into the end. */
  private readList(component: Component, location: Location): void {
    let position = 0;
    this.enter(location);
    for (const count of readCounts(this.reader)) {
      for (let left = count; left > 0; left--) {
        this.readValue(component, { ...location, position: ++position });
      }
      if (count > 0) this.enter(location);
    }
    if (position === 0 && component.occurrence === 'one or more') {
      throw new DecodingFault('uper-length-invalid', 'is an empty list. Give at least one.');
    }
  }

  private readValue({ name, type }: Component, location: Location): void {
    this.enter(location);
    if (isSequence(type)) {
      this.xml.open(name);
      this.readSequence(type, location);
      this.xml.close(name);
    } else if (type === SIGNATURE_MARKUP) {
      this.xml.addMarkup(type.decode(this.reader));
    } else {
      this.xml.addText(name, type.decode(this.reader));
    }
  }

  private enter(location: Location): void {
    this.location = location;
    this.offset = this.reader.offset;
  }

  private checkSize(): void {
    if (this.bytes.length <= MAX_DOCUMENT_BYTES) return;
    throw new DecodingFault(
      'uper-too-large',
      `is over the limit of ${MAX_DOCUMENT_BYTES} bytes. Send less, and link to large resources.`,
    );
  }

  /** PER has no checksum. What is left over is the main sign of damage, or of the wrong module. */
  private checkEnd(): void {
    this.enter(ALERT);
    const { bitsLeft } = this.reader;
    if (bitsLeft < 8 && this.reader.read(bitsLeft) === 0) return;
    throw new DecodingFault(
      'uper-trailing-data',
      'has ended, but more follows than the zero bits that fill its last byte. Send one alert alone.',
    );
  }
}
