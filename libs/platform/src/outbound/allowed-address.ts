import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR('2000::/3');

/** IPv6 ranges that lead to an IPv4 address, with the byte at which that address starts. */
const IPV4_CARRIERS = [
  { range: ipaddr.IPv6.parseCIDR('::ffff:0:0/96'), offset: 12 }, // IPv4-mapped
  { range: ipaddr.IPv6.parseCIDR('64:ff9b::/96'), offset: 12 }, // NAT64
  { range: ipaddr.IPv6.parseCIDR('2002::/16'), offset: 2 }, // 6to4
];

/** Whether the text is a range in CIDR notation, such as `10.0.0.0/8` or `fd00::/8`. */
export function isAddressRange(text: string): boolean {
  // ipaddr.js alone also reads octal and short forms, which seldom mean what their author thinks.
  return isIP(text.split('/')[0] ?? '') !== 0 && ipaddr.isValidCIDR(text);
}

/** Whether an address that a user supplied may be dialled: it is public, or `allow` covers it. */
export function isAllowedAddress(ip: string, allow: string[]): boolean {
  if (isIP(ip) === 0 || !ipaddr.isValid(ip)) return false;
  const address = ipaddr.parse(ip);
  const destination = destinationOf(address);
  return (
    isPublic(destination) ||
    allow.some((range) => covers(range, address) || covers(range, destination))
  );
}

function destinationOf(address: Address): Address {
  if (address instanceof ipaddr.IPv4) return address;
  const carrier = IPV4_CARRIERS.find(({ range }) => address.match(range));
  if (!carrier) return address;
  return new ipaddr.IPv4(address.toByteArray().slice(carrier.offset, carrier.offset + 4));
}

function isPublic(address: Address): boolean {
  if (address.range() !== 'unicast') return false;
  return address instanceof ipaddr.IPv4 || address.match(GLOBAL_UNICAST);
}

function covers(range: string, address: Address): boolean {
  if (!isAddressRange(range)) return false;
  const [network, prefixLength] = ipaddr.parseCIDR(range);
  return network.kind() === address.kind() && address.match(network, prefixLength);
}
