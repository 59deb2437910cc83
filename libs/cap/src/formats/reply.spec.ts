import { expect, it } from 'vitest';
import { readCap } from '../read.js';
import { writeCap } from '../write.js';
import { replyTo } from './reply.js';

const identity = { sender: 'met.example', identifier: '42', sent: '2031-05-24T16:49:00+05:00' };
const own = {
  sender: 'hub.example',
  identifier: 'reply-1',
  sent: new Date('2031-05-24T11:49:01.5Z'),
};
const sentAndRead = (reply) => readCap(writeCap(replyTo({ ...own, note: 'Why', ...reply })));

it.each([
  [true, 'Ack'],
  [false, 'Error'],
])('answers accepted: %s with an %s that names the message', (accepted, msgType) => {
  const references = 'met.example,42,2031-05-24T16:49:00+05:00';
  expect(sentAndRead({ identity, accepted })).toMatchObject({
    alert: {
      msgType,
      status: 'System',
      sent: '2031-05-24T11:49:01-00:00',
      note: 'Why',
      references,
    },
    findings: [],
  });
});

it.each([
  undefined,
  { ...identity, sender: 'met office' },
  { ...identity, identifier: 'a,b' },
  { ...identity, identifier: 'a&b' },
  { ...identity, sent: '2031-05-24T11:49:00Z' },
])('stays valid by leaving out a reference to %j', (unwritable) => {
  const { alert } = sentAndRead({ identity: unwritable, accepted: false, note: '<\u0000>' });
  expect(alert.msgType).toBe('Error');
  expect(alert.references).toBeUndefined();
});
