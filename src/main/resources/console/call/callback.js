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

/** @param {Callback} callback @param {boolean} toPbx */
export function callbackPanel(callback, toPbx) {
  const route = path`/callbacks/${callback.id}`;
  const { state, hold, revision, attempt } = callback;
  const answers = { ...ANSWERED_BY, ...toPbx && { CANNOT_FIND_CALLER: 'Cannot find the caller, needs no help' } };
  return panel({ title: attempt > 1 ? `Callback, try ${attempt}` : 'Callback', aside: callbackTag(callback), class: `callback ${state}` },
    h('p', { 'aria-live': 'polite' }, callback.text),
    (state === 'HELD' || state === 'WAITING') && row(
      state === 'HELD' && button('Approve', () => act(`${route}/approve`, { hold, revision }), { key: KEYS.approve, look: 'primary' }),
      lineForm(`decline ${callback.id}`, 'Why not', 'Decline', (reason) => post(`${route}/decline`, { reason, revision }), KEYS.decline)),
    callback.result === 'ANSWERED' && choices('Who answered?', Object.entries(answers).map(([answeredBy, label]) =>
      ({ label, choose: () => act(`${route}/result`, { answeredBy }) })), KEYS.answeredBy));
}
