/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Call, Caller, Incident } from '../types.js' */
/** @import { IconName } from '../ui/icons.js' */
import { priorityTag, sealTag } from '../incident/incident.js';
import { h } from '../lib/preact.js';
import { isWaiting } from '../logic/board.js';
import { isText } from '../logic/texts.js';
import { surroundings } from '../map/surroundings.js';
import { notices } from '../places/notices.js';
import { sceneLine } from '../places/scene.js';
import { live } from '../state/live.js';
import { tag } from '../ui/controls.js';
import { icon } from '../ui/icons.js';
import { timer } from '../ui/rail.js';
import * as words from '../words.js';

/** @type {Record<Caller['source'], IconName>} */
const PHONES = { WIRELINE: 'home', PBX: 'building', PAYPHONE: 'phone', VOIP: 'globe', WIRELESS: 'mobile', UNKNOWN: 'question' };

/** @type {Record<Call['history']['status'], IconName>} */
const HISTORIES = { FOUND: 'warning', POSSIBLE: 'question', NONE: 'check', UNKNOWN: 'question' };

/** @type {Record<string, string>} */
const LINES = { TEN_DIGIT_EMERGENCY: 'Ten-digit emergency', NON_EMERGENCY: 'Non-emergency', ADMINISTRATIVE: 'Administrative', RADIO_ROOM: 'Radio room' };

/** Who is calling, from where, and whether they may be in danger. @param {Call} call @param {Incident | undefined} incident */
export function pop(call, incident) {
  const { caller, history } = call;
  return h('section', { class: `pop ${history.status}`, 'aria-label': 'Caller' },
    h('div', { class: 'who' },
      h('h2', { class: 'figure' }, words.number(caller.callbackNumber)),
      h('p', null, icon(PHONES[caller.source]), ' ', h('b', null, words.source(caller)), caller.name && ` · ${caller.name}`),
      h('div', { class: 'row' },
        stageTag(call),
        lineTag(call),
        sealTag(incident ?? call),
        incident && priorityTag(incident, `${incident.typeCode} · `),
        call.test && tag('plain', 'Test call'),
        caller.vehicleCrash && tag('danger', 'Vehicle crash', 'warning'),
        caller.prisonLine && tag('caution', 'Prison line', 'building'),
        history.earlierCalls > 0 && tag('plain', words.count(history.earlierCalls, 'earlier call')))),
    where(call, incident),
    surroundings(otherPlace(call, incident) ? incident?.surroundings ?? call.place : call.place),
    notes(call),
    sceneLine(call, incident),
    notices(call.notices),
    h('div', { 'aria-live': 'polite', class: 'warnings' },
      (incident?.helpAsked || call.marks.includes('HELP_KEY')) && h('p', { class: 'history FOUND' }, icon('bell'), 'The caller pressed #: they need police now.'),
      call.transferredFrom?.atRisk && h('p', { class: 'history FOUND' }, icon('warning'), `${call.transferredFrom.centre} knows the caller to be at risk.`),
      call.risk?.text && h('p', { class: 'history FOUND risk' }, icon('warning'), call.risk.text),
      historyBanner(history)));
}

/** The same for an incident that no call opened. @param {Incident} incident */
export function popWithoutCall(incident) {
  const { place, history } = incident;
  return h('section', { class: `pop ${history?.status ?? ''}`, 'aria-label': 'Caller' },
    h('div', { class: 'who' },
      h('h2', { class: 'figure' }, words.number(incident.callbackNumber)),
      h('div', { class: 'row' }, sealTag(incident), priorityTag(incident, `${incident.typeCode} · `))),
    placeBox(place?.text ?? 'No place', '', movedTag(incident)),
    surroundings(incident.surroundings),
    sceneLine(undefined, incident),
    notices(incident.notices),
    h('div', { 'aria-live': 'polite', class: 'warnings' }, history && historyBanner(history)));
}

/** @param {Pick<Call['history'], 'status' | 'text'>} history */
export function historyBanner({ status, text }) {
  return h('p', { class: `history ${status}` }, icon(HISTORIES[status]), text);
}

/** @param {Call} call */
export function historyTag({ history }) {
  return (history.status === 'FOUND' && tag('danger', 'History', 'warning'))
    || (history.status === 'POSSIBLE' && tag('caution', 'Possible history', 'question'))
    || (history.status === 'UNKNOWN' && history.checked && tag('caution', 'Not fully checked', 'question'));
}

/** Anything but plain voice on 9-1-1. @param {Call} call */
export function lineTag({ line, medium, texting }) {
  if (texting) {
    return tag('info', medium === 'TEXT' ? 'Text' : 'Voice and text', 'message');
  }
  return LINES[line] && tag('info', LINES[line]);
}

/** @param {Call} call */
export function stageTag(call) {
  if (call.endedAt) {
    const isIncomplete = call.outcome && call.outcome !== 'COMPLETED';
    return tag(isIncomplete ? 'caution' : 'plain', `${words.progress(call)}, ended ${words.moment(call.endedAt)}`);
  }
  if (call.hold) {
    return tag('caution', [`${words.progress(call)} ·`, timer(call.hold.since)], isWaiting(call) ? 'bell' : 'pause');
  }
  if (call.handedOver) {
    return tag('plain', words.progress(call), 'check');
  }
  return call.answeredAt
    ? tag(call.outcome && call.outcome !== 'COMPLETED' ? 'caution' : 'good', [`${words.progress(call)} ·`, timer(call.answeredAt)], isText(call) ? 'message' : 'phone')
    : tag('caution', [isText(call) ? 'Waiting ·' : 'Ringing ·', timer(call.arrivedAt)], 'bell');
}

/**
 * The place that stands in for this call's own: what was typed, or what another call or an earlier answer brought.
 *
 * @param {Call} call @param {Incident | undefined} incident @returns {Incident['place']}
 */
function otherPlace({ caller, addressGiven, addressVerified, scene }, incident) {
  if (!incident || scene?.part === 'JOINED') {
    return addressGiven ? { text: addressGiven, origin: 'TYPED', verified: addressVerified } : undefined;
  }
  const { place } = incident;
  const isOwn = place?.fix
    ? caller.positionIsOwn && place.fix.latitude === caller.latitude && place.fix.longitude === caller.longitude
    : place?.origin !== 'TYPED' && words.hasOwnAddress(caller) && place?.text.startsWith(words.street(caller));
  return isOwn ? undefined : place;
}

/** A call's place in a few words, for a list. @param {Call} call */
export function placeOf(call) {
  return otherPlace(call, live.board.incidents.get(call.incidentId ?? ''))?.text
    ?? (call.place?.near && !call.place.farFromAddresses && !words.hasOwnAddress(call.caller) ? `Near ${call.place.nearestAddress}` : words.place(call.caller));
}

/** @param {Call} call @param {Incident | undefined} incident */
function where(call, incident) {
  const { caller } = call;
  const hasAddress = words.hasOwnAddress(caller);
  const tower = caller.addressIsDefault
    ? `Network’s default, not the caller’s: ${words.street(caller) || 'a position'}`
    : caller.addressIsTower && [icon('tower'), ` Tower: ${words.street(caller)}`];
  const other = otherPlace(call, incident);
  if (other) {
    const own = hasAddress ? `Phone’s record: ${words.street(caller)}` : caller.positionIsOwn ? `Phone’s position: ${words.place(caller)}` : tower;
    return placeBox(other.text, own, [originTag(other), movedTag(incident)]);
  }
  const isPending = call.lookup === 'PENDING' && !hasAddress && !caller.positionIsOwn;
  const verified = (hasAddress || caller.positionIsOwn) && (call.addressVerified || incident?.place?.verified);
  return placeBox(isPending ? 'Locating…' : words.place(caller), tower || words.town(caller),
    !isPending && [verified ? verifiedTag() : trust(caller), movedTag(incident)]);
}

/** @param {string} place @param {ComponentChildren} under @param {ComponentChildren} tags */
function placeBox(place, under, tags) {
  return h('div', { class: 'where' },
    h('p', { class: 'place' }, h('span', null, place)),
    h('p', null, under),
    tags && h('div', { class: 'row' }, tags));
}

function verifiedTag() {
  return tag('good', 'Verified by the call taker', 'check');
}

/** @param {NonNullable<Incident['place']>} place */
function originTag({ origin, verified }) {
  if (origin === 'SCENE') {
    return tag('plain', 'The middle of the scene', 'pin');
  }
  return verified ? verifiedTag() : tag('plain', origin === 'TYPED' ? 'As given, not verified' : 'From another answer or call', 'pin');
}

/** @param {Incident | undefined} incident */
function movedTag(incident) {
  return incident?.changes.some(({ kind }) => kind === 'MOVED') && tag('danger', 'Changed after dispatch', 'warning');
}

/** How far the network's place can be trusted. @param {Caller} caller */
function trust(caller) {
  if (words.hasOwnAddress(caller)) {
    return caller.source === 'VOIP'
      ? tag('caution', 'Registered address: confirm it', 'question')
      : tag('plain', 'On record, not verified', 'pin');
  }
  if (caller.positionIsOwn) {
    const within = caller.uncertaintyMeters ? `within ${words.distance(caller.uncertaintyMeters)}` : 'accuracy not given';
    return tag('info', `Phone’s position, ${within}${caller.confidencePercent ? ` (${caller.confidencePercent}%)` : ''}`, 'pin');
  }
  return tag('caution', 'Ask where the caller is', 'question');
}

/** @param {Call} call */
function notes({ caller, lookup, keys, transferredFrom: from }) {
  const lines = [
    from && `Transferred from ${from.centre}`,
    (from?.incidentType ?? from?.incidentText) && `Their incident: ${[from?.incidentType, from?.incidentText].filter(Boolean).join(' · ')}`,
    from?.problem && `Their data could not be had: ${from.problem}. Ask whether the caller is at risk.`,
    caller.notCallableBecause && lookup !== 'PENDING' && `Cannot be rung back: ${caller.notCallableBecause}.`,
    caller.comment,
    caller.positionIsOwn && caller.altitudeMeters !== undefined && `Height: ${caller.altitudeMeters} m on WGS 84, not above the ground.`,
    ...caller.problems ?? [],
    keys && `Keys pressed: ${[...keys].join(' ')}`,
  ].filter(Boolean);
  return lines.length > 0 && h('ul', { class: 'notes' }, lines.map((line) => h('li', null, icon('info'), ' ', line)));
}
