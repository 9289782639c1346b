/** @import { Act, Call, Callback, Incident } from './types.js' */
import { button, textForm } from './controls.js';
import { h } from './preact.js';
import * as words from './words.js';

const ANSWERED_BY = { CALLER: 'The caller', OTHER_ADULT: 'Another adult', CHILD: 'A child', POSSIBLE_SUSPECT: 'A possible suspect', VOICEMAIL: 'A machine' };

/** @param {Callback} callback @param {Act} act */
export function callbackPanel(callback, act) {
  const path = `/callbacks/${encodeURIComponent(callback.id)}`;
  return h('section', { class: `callback ${callback.state}`, 'aria-label': 'Callback' },
    h('h3', null, `Callback: ${callback.state.toLowerCase()}`),
    h('p', null, callback.text),
    h('div', { class: 'actions' },
      callback.state === 'HELD' && [
        button('Approve', () => act(`${path}/approve`, { hold: callback.hold })),
        textForm('Why not', 'Decline', (reason) => act(`${path}/decline`, { reason })),
      ],
      callback.result === 'ANSWERED' && [
        h('span', null, 'Who answered?'),
        Object.entries(ANSWERED_BY).map(([answeredBy, label]) => button(label, () => act(`${path}/result`, { answeredBy }))),
      ]));
}

/** @param {Incident} incident @param {Act} act */
export function incidentPanel(incident, act) {
  const path = `/incidents/${encodeURIComponent(incident.id)}`;
  const open = incident.status === 'OPEN';
  return h('section', { class: 'incident', 'aria-label': 'Incident' },
    h('h3', null, `Incident ${incident.typeCode}`, !open && ', closed'),
    h('p', { class: 'fields' }, `Priority ${incident.priority} · Contact ${incident.contact} · Officers ${incident.officers}`),
    h('p', null, incident.text),
    entries(incident.supplements),
    h('div', { class: 'actions' },
      textForm('What the caller said', 'Add', (text) => act(`${path}/supplements`, { text })),
      open && textForm('Reason for closing', 'Close', (reason) => act(`${path}/close`, { reason })),
      open && !incident.onSceneAt && button('Officers on scene', () => act(`${path}/on-scene`))));
}

/** @param {Call} call */
export function timelinePanel(call) {
  return h('section', { class: 'timeline', 'aria-label': 'Decisions' }, h('h3', null, 'Decisions'), entries(call.timeline));
}

/** @param {{at: string, text: string, rule?: string, by?: string}[]} lines */
function entries(lines) {
  return h('ol', null, lines.map((line) =>
    h('li', null,
      h('time', null, words.clock(line.at)),
      line.rule && h('b', null, line.rule),
      h('span', null, line.text, line.by && h('i', null, ` (${line.by})`)))));
}
