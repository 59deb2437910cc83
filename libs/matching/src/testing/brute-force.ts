/** The matching rules, applied to one subscriber and one block at a time, with no index. */

import { polygon } from './builders.js';
import { overlap } from './brute-force-geometry.js';

const same = (a, b) => a.toUpperCase() === b.toUpperCase();

/** Each recipient's blocks, by subscription number. All shapes must lie near the meridian. */
export function bruteForce(subscriptions, alert, options, meridian) {
  const recipients = {};
  for (const subscription of subscriptions) {
    if (!mayGet(subscription, alert, options.named)) continue;

    const matching = alert.info.filter(
      (info) =>
        !(Date.parse(info.expires) <= options.now.getTime()) &&
        passes(info, subscription) &&
        concerns(info, subscription.places, alert, meridian),
    );
    if (matching.length === 0) continue;

    const tags = matching.map((info) => info.language ?? 'en-US');
    const tag =
      closest(tags, subscription.language) ?? closest(tags, options.defaultLanguage) ?? tags[0];
    recipients[subscription.number] = matching
      .filter((_, i) => same(tags[i], tag))
      .map((info) => alert.info.indexOf(info));
  }
  return recipients;
}

function mayGet({ number, groups, receives }, { status, scope, msgType }, named) {
  if (['System', 'Draft'].includes(status) || ['Ack', 'Error'].includes(msgType)) return false;
  if (status !== 'Actual' && !receives.includes(status)) return false;
  if (scope === 'Public') return true;
  if (!named) return false;
  return (
    named.subscribers.includes(number) ||
    named.groups.some((name) => groups.some((group) => same(group, name)))
  );
}

function passes(info, { eventCodes, categories, minSeverity }) {
  const tooMild = {
    Extreme: ['Severe', 'Moderate', 'Minor'],
    Severe: ['Moderate', 'Minor'],
    Moderate: ['Minor'],
  };
  const hasEvent = (wanted) =>
    info.eventCode.some(
      (code) => same(code.valueName, wanted.valueName) && same(code.value, wanted.value),
    );
  return (
    !tooMild[minSeverity]?.includes(info.severity) &&
    (eventCodes.length === 0 || eventCodes.some(hasEvent)) &&
    (categories.length === 0 || categories.some((category) => info.category.includes(category)))
  );
}

function concerns(info, places, alert, meridian) {
  if (places.length === 0) return true;
  const isLocated = places.some((place) => !place.geocode);

  return info.area.some((area) => {
    const shapes = [...area.polygon.map(polygon), ...area.circle.map(circleFrom)].map(shapeOf);
    const ignoresCodes = isLocated && shapes.length > 0 && alert.code[0] === 'profile:CAP-CP:0.4';
    return places.some((place) =>
      place.geocode
        ? !ignoresCodes && area.geocode.some((code) => codesOverlap(code, place.geocode))
        : shapes.some((shape) => overlap(shape, shapeOf(place), meridian)),
    );
  });
}

function circleFrom(text) {
  const [lat, lon, radiusKm] = text.split(/[, ]/).map(Number);
  return { circle: { lat, lon, radiusKm } };
}

function shapeOf({ point, circle, polygon }) {
  return circle ? { centre: circle, radiusKm: circle.radiusKm } : { corners: polygon ?? [point] };
}

function codesOverlap(first, second) {
  const [a, b] = [first.value, second.value];
  const bothAre = (pattern) => pattern.test(first.valueName) && pattern.test(second.valueName);

  if (bothAre(/CAP-CP:Location|^SGC$/i)) return a.startsWith(b) || b.startsWith(a);
  if (bothAre(/^(SAME|FIPS6)$/i)) {
    const stateCountyPart = [
      [1, 3],
      [3, 6],
      [0, 1],
    ];
    for (const digits of stateCountyPart) {
      const [x, y] = [a, b].map((code) => Number(code.slice(...digits)));
      if (x === 0 || y === 0) return true;
      if (x !== y) return false;
    }
    return true;
  }
  return same(first.valueName, second.valueName) && same(a, b);
}

/** For tags of a language and, at most, a region. */
function closest(tags, wanted) {
  if (!wanted) return undefined;
  const bare = (tag) => tag.split('-')[0];
  return (
    tags.find((tag) => same(tag, wanted)) ??
    tags.find((tag) => same(tag, bare(wanted))) ??
    tags.find((tag) => same(bare(tag), bare(wanted)))
  );
}
