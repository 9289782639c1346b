/** @import { Callback } from '../types.js' */
import { h } from '../lib/preact.js';
import { act, path, post } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { button, choices, panel, row, tag } from '../ui/controls.js';
import { lineForm } from '../ui/form.js';
import * as words from '../words.js';

const ANSWERED_BY = {
  CALLER: 'The caller',
  OTHER_ADULT: 'Another adult',
  CHILD: 'A child',
  POSSIBLE_SUSPECT: 'A possible suspect',
  VOICEMAIL: 'A machine',
};

/** @param {Callback} callback */
export function callbackTag({ state, result }) {
  switch (state) {
    case 'HELD':
      return tag('caution', 'Held', 'pause');
    case 'WAITING':
      return tag('info', 'Waiting', 'clock');
    case 'DIALLING':
      return tag('good', result ? 'Answered' : 'Dialling', 'phone');
    default:
      return tag('plain', words.named(result ?? state));
  }
}

/** @param {Callback} callback */
export function callbackPanel(callback) {
  const route = path`/callbacks/${callback.id}`;
  const { state, hold } = callback;
  return panel({ title: 'Callback', aside: callbackTag(callback), class: `callback ${state}` },
    h('p', { 'aria-live': 'polite' }, callback.text),
    (state === 'HELD' || state === 'WAITING') && row(
      state === 'HELD' && button('Approve', () => act(`${route}/approve`, { hold }), { key: KEYS.approve, look: 'primary' }),
      lineForm(`decline ${callback.id}`, 'Why not', 'Decline', (reason) => post(`${route}/decline`, { reason }), KEYS.decline)),
    callback.result === 'ANSWERED' && choices('Who answered?', Object.entries(ANSWERED_BY).map(([answeredBy, label]) =>
      ({ label, choose: () => act(`${route}/result`, { answeredBy }) })), KEYS.answeredBy));
}
