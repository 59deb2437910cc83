import { BlockList, isIPv4 } from 'node:net';

// Works out what NetworkPolicies allow. An end of a connection is a pod, `{namespace, labels}`, or
// an address outside the cluster, `{address}`.

export function selects({ matchLabels = {}, matchExpressions = [] }, labels) {
  return (
    Object.entries(matchLabels).every(([key, value]) => labels[key] === value) &&
    matchExpressions.every(({ key, operator, values }) => {
      if (!['In', 'NotIn'].includes(operator)) throw new Error(`${operator} is not modelled`);
      return values.includes(labels[key]) === (operator === 'In');
    })
  );
}

function holds(range, address) {
  const familyOf = (text) => (isIPv4(text) ? 'ipv4' : 'ipv6');
  const [network, bits] = range.split('/');
  const list = new BlockList();
  list.addSubnet(network, Number(bits), familyOf(network));
  return list.check(address, familyOf(address));
}

function isPeer({ ipBlock, namespaceSelector, podSelector = {} }, end, home) {
  if (end.address) {
    const inside = (range) => holds(range, end.address);
    return ipBlock && inside(ipBlock.cidr) && !ipBlock.except?.some(inside);
  }
  const inNamespace = namespaceSelector
    ? selects(namespaceSelector, { 'kubernetes.io/metadata.name': end.namespace })
    : end.namespace === home;
  return !ipBlock && inNamespace && selects(podSelector, end.labels);
}

function lets(policies, direction, pod, other, port) {
  const own = policies.filter(
    ({ metadata, spec }) =>
      metadata.namespace === pod.namespace &&
      spec.policyTypes.includes(direction) &&
      selects(spec.podSelector, pod.labels),
  );
  if (own.length === 0) return true;
  return own
    .flatMap(({ spec }) => spec[direction.toLowerCase()] ?? [])
    .some(
      ({ from, to, ports }) =>
        ((from ?? to)?.some((peer) => isPeer(peer, other, pod.namespace)) ?? true) &&
        (ports?.some((open) => (open.port ?? port) === port) ?? true),
    );
}

export const connects = (policies, from, to, port) =>
  lets(policies, 'Egress', from, to, port) && lets(policies, 'Ingress', to, from, port);
