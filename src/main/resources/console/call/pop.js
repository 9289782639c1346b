/** @import { Call, Caller, Incident } from '../types.js' */
/** @import { IconName } from '../ui/icons.js' */
import { priorityTag, sealTag } from '../incident/incident.js';
import { h } from '../lib/preact.js';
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
        stage(call),
        lineTag(call),
        sealTag(incident ?? call),
        incident && priorityTag(incident, `${incident.typeCode} · `),
        call.test && tag('plain', 'Test call'),
        caller.prisonLine && tag('caution', 'Prison line', 'building'),
        history.earlierCalls > 0 && tag('plain', words.count(history.earlierCalls, 'earlier call')))),
    where(call),
    notes(call, incident),
    h('div', { 'aria-live': 'polite', class: 'warnings' },
      call.marks.includes('HELP_KEY') && h('p', { class: 'history FOUND' }, icon('bell'), 'The caller pressed #: they need police now.'),
      call.risk?.text && h('p', { class: 'history FOUND risk' }, icon('warning'), call.risk.text),
      historyBanner(history)));
}

/** @param {Call['history']} history */
export function historyBanner({ status, text }) {
  return h('p', { class: `history ${status}` }, icon(HISTORIES[status]), text);
}

/** @param {Call} call */
export function historyTag({ history }) {
  return (history.status === 'FOUND' && tag('danger', 'History', 'warning'))
    || (history.status === 'POSSIBLE' && tag('caution', 'Possible history', 'question'))
    || (history.status === 'UNKNOWN' && history.checked && tag('caution', 'Not fully checked', 'question'));
}

/** Any line but 9-1-1. @param {Call} call */
export function lineTag({ line }) {
  return LINES[line] && tag('info', LINES[line]);
}

/** @param {Call} call */
function stage(call) {
  if (call.endedAt) {
    const isIncomplete = call.outcome && call.outcome !== 'COMPLETED';
    return tag(isIncomplete ? 'caution' : 'plain', `${words.progress(call)}, ended ${words.moment(call.endedAt)}`);
  }
  return call.answeredAt
    ? tag(call.outcome === 'OPEN_LINE' ? 'caution' : 'good', [`${words.progress(call)} ·`, timer(call.answeredAt)], 'phone')
    : tag('caution', ['Ringing ·', timer(call.arrivedAt)], 'bell');
}

/** @param {Call} call */
function where(call) {
  const { caller } = call;
  const hasAddress = caller.street && !caller.addressIsTower;
  const isPending = call.lookup === 'PENDING' && !hasAddress && !caller.positionIsOwn;
  return h('div', { class: 'where' },
    h('p', { class: 'place' }, isPending ? 'Locating…' : words.place(caller)),
    h('p', null, caller.addressIsTower ? [icon('tower'), ` Tower: ${words.street(caller)}`] : words.town(caller)),
    !isPending && h('div', { class: 'row' }, trust(call)));
}

/** How far the place can be trusted. @param {Call} call */
function trust({ caller, addressVerified }) {
  if (addressVerified) {
    return tag('good', 'Verified by the call taker', 'check');
  }
  if (caller.street && !caller.addressIsTower) {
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

/** @param {Call} call @param {Incident | undefined} incident */
function notes({ caller, lookup, keys }, incident) {
  const given = incident?.address;
  const isElsewhere = given && (caller.addressIsTower || !caller.street || !given.startsWith(words.street(caller)));
  const lines = [
    isElsewhere && h('b', null, `The incident’s address: ${given}`),
    caller.notCallableBecause && lookup !== 'PENDING' && `Cannot be rung back: ${caller.notCallableBecause}.`,
    caller.comment,
    ...caller.problems ?? [],
    keys && `Keys pressed: ${[...keys].join(' ')}`,
  ].filter(Boolean);
  return lines.length > 0 && h('ul', { class: 'notes' }, lines.map((line) => h('li', null, icon('info'), ' ', line)));
}
