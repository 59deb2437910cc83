import { referencesEvery, referencesPresent, referencesSomethingActive } from '../chain.js';
import { present, shapeBesideGeocodes } from '../elements.js';
import type { ProfileRule } from '../rule.js';
import * as area from './area.js';
import * as info from './info.js';

const referencesUnexpired = referencesEvery(
  ({ expiresAt }, now) => expiresAt.getTime() > now,
  'has not expired',
);

/** Google Public Alerts CAP 1.0. A clause is the row of its tables that makes the demand. */
// prettier-ignore
export const GOOGLE_RULES: readonly ProfileRule[] = [
  ['sent', 'google-time-not-local', 'advice', area.timesAreLocal],
  ['status', 'google-test-marked-actual', 'warning', info.testIsNotActual],
  ['references', 'google-references-missing', 'error', referencesPresent],
  ['msgType', 'google-references-incomplete', 'error', referencesUnexpired],
  ['msgType', 'google-references-expired', 'error', referencesSomethingActive],
  ['info', 'google-info-missing', 'error', info.blockPresent],
  ['info', 'google-categories-differ', 'error', info.sameCategories],
  ['info', 'google-event-codes-differ', 'error', info.sameEventCodes],
  ['language', 'google-events-differ', 'error', info.oneEventPerLanguage],
  ['event', 'google-event-missing', 'error', present('event', 'Name the hazard.')],
  ['event', 'google-event-too-long', 'warning', info.shorterThan('event', 35)],
  ['responseType', 'google-response-type-missing', 'advice', present('responseType', 'Add the action to take, if there is one.')],
  ['urgency', 'google-urgency-unknown', 'warning', info.known('urgency')],
  ['severity', 'google-severity-unknown', 'warning', info.known('severity')],
  ['certainty', 'google-certainty-unknown', 'warning', info.known('certainty')],
  ['expires', 'google-expires-missing', 'error', present('expires', 'Say when the information ends.')],
  ['expires', 'google-expires-too-early', 'error', info.expiresAfterEffective],
  ['senderName', 'google-sender-name-missing', 'warning', present('senderName', 'Name the authority as the public knows it.')],
  ['headline', 'google-headline-too-long', 'warning', info.shorterThan('headline', 140)],
  ['headline', 'google-headline-repeats-description', 'warning', info.differsFromDescription('headline')],
  ['description', 'google-description-missing', 'error', present('description', 'Describe the hazard.')],
  ['instruction', 'google-instruction-missing', 'warning', present('instruction', 'Tell people what to do.')],
  ['instruction', 'google-instruction-repeats-description', 'warning', info.differsFromDescription('instruction')],
  ['web', 'google-web-missing', 'error', present('web', 'Link to the alert on your own site.')],
  ['contact', 'google-contact-missing', 'advice', present('contact', 'Say whom people can call.')],
  ['area', 'google-area-missing', 'error', present('area', 'Say where it applies.')],
  ['area', 'google-area-undefined', 'error', area.hasShapeOrGeocode],
  ['area', 'google-shape-missing', 'advice', shapeBesideGeocodes],
  ['area', 'google-areas-disjoint', 'advice', area.contiguous],
  ['polygon', 'google-polygon-crosses-itself', 'error', area.noCrossings],
  ['polygon', 'google-polygon-has-hole', 'error', area.noHoles],
  ['polygon', 'google-polygons-overlap', 'error', area.noOverlaps],
  ['circle', 'google-circle-empty', 'advice', area.circlesHaveRadius],
];
