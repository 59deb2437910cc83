/** What a terminal would obey, and what would break a line or turn its direction. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** The control characters that JSON and XML allow as they are, and that a terminal obeys. */
const HIGH_CONTROLS = /[\u007F-\u009F]/g;

export function printable(line: string): string {
  return line.replace(UNPRINTABLE, ' ');
}

export function printableJson(value: unknown): string {
  const json = JSON.stringify(value, undefined, 2);
  return `${json.replace(HIGH_CONTROLS, (control) => `\\u00${hexOf(control)}`)}\n`;
}

export function printableXml(xml: string): string {
  return xml.replace(HIGH_CONTROLS, (control) => `&#x${hexOf(control)};`);
}

function hexOf(character: string): string {
  return character.charCodeAt(0).toString(16);
}

/** Settles when all is written. A reader that has had enough, such as `head`, is no failure. */
export function write(stream: NodeJS.WriteStream, data: string | Uint8Array): Promise<void> {
  // The callback gets each error too. Without a listener, the event would end the process.
  if (!stream.listeners('error').includes(ignore)) stream.on('error', ignore);
  return new Promise((resolve, reject) => {
    stream.write(data, (error?: NodeJS.ErrnoException | null) => {
      if (error && error.code !== 'EPIPE' && error.code !== 'ERR_STREAM_DESTROYED') reject(error);
      else resolve();
    });
  });
}

function ignore(): void {}
