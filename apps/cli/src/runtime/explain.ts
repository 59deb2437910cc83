import { StartError } from '@tocsin/platform';

/** For `catch`: turns any failure into one sentence that begins with `what`. */
export function explain(what: string): (cause: unknown) => never {
  return (cause) => {
    const { message, code } = cause as NodeJS.ErrnoException;
    throw new StartError(`${what}: ${(message || String(code)).replace(/\.$/, '')}.`, { cause });
  };
}
