import { expect, it } from 'vitest';
import { hashPassword, verifyPassword } from './passwords.js';

it('accepts the password, however its accents are composed, and no other', async () => {
  const hash = await hashPassword('Malé harbour');
  expect(await verifyPassword('Male\u0301 harbour', hash)).toBe(true);
  expect(await verifyPassword('Male harbour', hash)).toBe(false);
  expect(await verifyPassword('Malé harbour', undefined)).toBe(false);
});

it('salts each hash', async () => {
  expect(await hashPassword('same')).not.toBe(await hashPassword('same'));
});

it("verifies a hash of another cost: RFC 7914's second vector", async () => {
  const key = Buffer.from(
    'fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162',
    'hex',
  );
  expect(
    await verifyPassword('password', `scrypt$1024$8$16$${btoa('NaCl')}$${key.toString('base64')}`),
  ).toBe(true);
});
