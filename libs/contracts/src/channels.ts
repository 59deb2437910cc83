export const CHANNELS = ['sms', 'email', 'push', 'webhook'] as const;
export type Channel = (typeof CHANNELS)[number];

/** What a message means to the person who gets it. */
export const NOTICE_KINDS = ['alert', 'update', 'withdrawn', 'cancel'] as const;
export type NoticeKind = (typeof NOTICE_KINDS)[number];
