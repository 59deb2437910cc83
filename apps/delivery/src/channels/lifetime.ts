/** How long a provider may go on trying: until the alert ends, within the provider's bounds. */
export function lifetimeSeconds(expiresAt: Date, now: Date, maxSeconds: number): number {
  const remaining = Math.floor((expiresAt.getTime() - now.getTime()) / 1000);
  return Math.min(Math.max(remaining, 1), maxSeconds);
}
