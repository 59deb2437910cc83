import { referencesPresent } from '../chain.js';
import { present, shapeBesideGeocodes } from '../elements.js';
import type { ProfileRule } from '../rule.js';
import * as event from './event.js';
import * as language from './language.js';
import * as location from './location.js';
import * as message from './message.js';
import * as minorChange from './minor-change.js';

/** The Canadian Profile, Beta 0.4A. A clause is the number of a rule and of its item. */
// prettier-ignore
export const CAP_CP_RULES: readonly ProfileRule[] = [
  ['valueName', 'cap-cp-value-name-invalid', 'warning', message.namesFollowScheme],
  ['2', 'cap-cp-events-differ', 'error', event.sameInEveryBlock],
  ['3', 'cap-cp-code-missing', 'error', message.versionNamed],
  ['3', 'cap-cp-version-different', 'advice', message.versionIsOurs],
  ['5', 'cap-cp-info-missing', 'error', message.publicMessageHasBlock],
  ['6.1', 'cap-cp-language-missing', 'error', present('language', 'Name it, such as en-CA or fr-CA.')],
  ['6.2', 'cap-cp-translation-differs', 'error', language.translationsAgree],
  ['7', 'cap-cp-event-vague', 'warning', event.otherIsDescribed],
  ['8.1', 'cap-cp-event-code-missing', 'error', event.codePresent],
  ['8.1', 'cap-cp-event-code-not-listed', 'error', event.codeInLoadedList],
  ['8.1', 'cap-cp-event-code-unknown', 'warning', event.codeInBuiltInList],
  ['8.2', 'cap-cp-event-code-repeated', 'error', event.oneCodePerList],
  ['8.3', 'cap-cp-event-code-invalid', 'error', event.codeWellFormed],
  ['9.1', 'cap-cp-location-code-missing', 'error', location.codeInMessage],
  ['9.1', 'cap-cp-location-code-not-listed', 'error', location.codeInLoadedList],
  ['9.2', 'cap-cp-area-without-location-code', 'warning', location.codeInEveryArea],
  ['9.2', 'cap-cp-location-code-too-fine', 'advice', location.highestLevelUsed],
  ['9.3', 'cap-cp-location-code-invalid', 'error', location.codeIsNumber],
  ['9.3', 'cap-cp-location-code-unknown', 'warning', location.codeHasSgcForm],
  ['10.1', 'cap-cp-area-missing', 'error', present('area', 'Say where it applies.')],
  ['10.2', 'cap-cp-geocode-missing', 'error', location.geocodeInEveryArea],
  ['11.1', 'cap-cp-sender-unreadable', 'error', message.senderIsReadable],
  ['11.3', 'cap-cp-sender-without-domain', 'advice', message.senderHasDomain],
  ['12.1', 'cap-cp-references-missing', 'error', referencesPresent],
  ['12.2', 'cap-cp-references-incomplete', 'error', message.referencesActive],
  ['12.3', 'cap-cp-references-omit-open-ended', 'warning', message.referencesOpenEnded],
  ['13', 'cap-cp-expires-missing', 'warning', present('expires', 'Say when the information ends, if that is known.')],
  ['14', 'cap-cp-sender-name-missing', 'warning', present('senderName', 'Name the authority as the public knows it.')],
  ['15', 'cap-cp-response-type-missing', 'advice', present('responseType', 'Add the action to take, if there is one.')],
  ['15', 'cap-cp-instruction-missing', 'advice', message.responseHasInstruction],
  ['16', 'cap-cp-minor-change-unmarked', 'advice', minorChange.markedWhenMinor],
  ['16.1', 'cap-cp-minor-change-not-update', 'error', minorChange.onlyInUpdate],
  ['16.2', 'cap-cp-minor-change-substantive', 'error', minorChange.substanceUnchanged],
  ['16.3', 'cap-cp-minor-change-moves-time', 'warning', minorChange.timesUnchanged],
  ['16.4', 'cap-cp-minor-change-incomplete', 'error', minorChange.inEveryBlock],
  ['16.6-10', 'cap-cp-minor-change-mislabelled', 'warning', minorChange.valueFitsChange],
  ['16.11', 'cap-cp-minor-change-note-missing', 'warning', minorChange.otherHasNote],
  ['16.12', 'cap-cp-minor-change-invalid', 'error', minorChange.valueAllowed],
  ['17.1', 'cap-cp-auto-translated-repeated', 'warning', language.autoTranslatedOnce],
  ['17.4', 'cap-cp-auto-translated-invalid', 'error', language.autoTranslatedIsYesOrNo],
  ['18', 'cap-cp-shape-missing', 'advice', shapeBesideGeocodes],
];
