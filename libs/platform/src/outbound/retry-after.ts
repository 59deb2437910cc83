/** Reads a `Retry-After` header, which holds either seconds or an HTTP date. */
export function retryAfterSeconds(header: unknown, now: Date): number | undefined {
  const seconds = typeof header === 'string' ? secondsOf(header.trim(), now) : NaN;
  return Number.isSafeInteger(seconds) ? seconds : undefined;
}

function secondsOf(header: string, now: Date): number {
  if (/^\d+$/.test(header)) return Number(header);
  // Date.parse finds a date in almost anything, "-5" included. An HTTP date starts with its day.
  if (!/^(Mon|Tue|Wed|Thu|Fri|Sat|Sun)/.test(header)) return NaN;
  const date = Date.parse(header.endsWith('GMT') ? header : `${header} GMT`);
  return Math.max(0, Math.ceil((date - now.getTime()) / 1000));
}
