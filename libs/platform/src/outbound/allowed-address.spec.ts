import { expect, it } from 'vitest';
import { isAddressRange, isAllowedAddress } from './allowed-address.js';

it.each([
  ['loopback', ['127.0.0.1', '127.255.0.9', '::1']],
  ['private', ['10.1.2.3', '172.16.0.1', '172.31.255.255', '192.168.1.1', 'fd12::1', 'fec0::1']],
  ['link-local', ['169.254.0.7', 'fe80::1', 'fe80::1%eth0']],
  ['carrier-grade NAT', ['100.64.0.1', '100.127.255.255']],
  ['unspecified', ['0.0.0.0', '0.1.2.3', '::']],
  ['multicast and broadcast', ['224.0.0.1', '255.255.255.255', 'ff02::1']],
  ['IPv4-mapped', ['::ffff:127.0.0.1', '::ffff:a00:1', '::7f00:1']],
  ['NAT64', ['64:ff9b::10.0.0.1', '64:ff9b::7f00:1', '64:ff9b:1::1']],
  ['6to4 and Teredo', ['2002:7f00:1::', '2002:c0a8:101::1', '2001:0:1::1']],
  ['malformed', ['', 'localhost', '134744072', '010.8.8.8']],
])('refuses %s addresses', (_kind, addresses) => {
  expect(addresses.filter((address) => isAllowedAddress(address, []))).toEqual([]);
});

it.each([
  '172.32.0.1',
  '100.128.0.1',
  '2a00:1::1',
  '::ffff:172.32.0.1',
  '64:ff9b::172.32.0.1',
  '2002:ac20:1::1',
])('allows the public address %s', (address) => {
  expect(isAllowedAddress(address, [])).toBe(true);
});

it.each([
  ['127.0.0.1', true],
  ['::ffff:127.0.0.1', true],
  ['fd00::5', true],
  ['127.0.0.2', false],
  ['::1', false],
  ['10.0.0.1', false],
])('allows only what a listed range covers: %s is %s', (address, allowed) => {
  expect(isAllowedAddress(address, ['nonsense', '127.0.0.1/32', 'fd00::/8'])).toBe(allowed);
});

it('knows a range from other text', () => {
  const ranges = ['10.0.0.0/8', '0.0.0.0/0', '::1/128'];
  const others = ['', '10.0.0.1', '10/8', '010.0.0.0/8', '10.0.0.0/33', '::/129', 'localhost/8'];
  expect([...ranges, ...others].filter(isAddressRange)).toEqual(ranges);
});
