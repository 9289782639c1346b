/** @import { Call, Prompt } from '../types.js' */
import { h } from '../lib/preact.js';
import { act, path, post, url } from '../state/api.js';
import { keyed, KEYS } from '../state/keys.js';
import { live } from '../state/live.js';
import { button, callout, keyHint, row } from '../ui/controls.js';
import { lineForm } from '../ui/form.js';

/** @type {Record<string, import('../ui/controls.js').Tone>} */
const TONES = { TAKE_CARE: 'danger', RELAY_OWED: 'danger', MAY_HAND_OVER: 'good', OFFICERS_ON_SCENE: 'good', LEAVE_NO_MESSAGE: 'info', UNKNOWN_CALLER: 'info' };

/** The line's greeting, which stays so that the card under it does not move; or what can be heard on an open line. @param {Call} call */
export function opening(call) {
  const greeting = live.board.settings.greetings[call.line];
  if (call.outcome === 'OPEN_LINE' && call.heard) {
    return callout('plain', h('b', null, 'On the line: '), call.heard);
  }
  // Once the caller has been handed over it is hidden, and keeps its room.
  return greeting && !call.endedAt && call.medium !== 'TEXT' && h('div', { class: call.handedOver ? 'said' : undefined },
    callout('info', h('p', { class: 'greeting' }, 'Say: ', h('b', null, `“${greeting}”`))));
}

/** What the rules ask of the call taker, each with the means to answer it. @param {Call} call */
export function prompts(call) {
  return h('div', { class: 'stack prompts', 'aria-live': 'polite' }, call.prompts.map((prompt) =>
    h('div', { key: prompt.kind }, callout(TONES[prompt.kind] ?? 'caution', h('p', null, prompt.text), answers(call, prompt)))));
}

/** @param {Call} call @param {Prompt} prompt */
function answers(call, prompt) {
  const route = path`/calls/${call.id}`;
  switch (prompt.kind) {
    case 'FINISHED_OR_CUT_OFF':
      return row(
        button('Finished', () => act(`${route}/outcome`, { outcome: 'COMPLETED' }), { key: KEYS.finished }),
        button('Cut off', () => act(`${route}/outcome`, { outcome: 'INTERRUPTED' }), { key: KEYS.cutOff }));
    case 'SEND_TTY_QUERY':
      return row(
        button('Send the query', () => act(`${route}/tty-query`), { key: KEYS.query, look: 'primary' }),
        lineForm(`no query ${call.id}`, 'Why not', 'Do not send', (reason) => post(`${route}/tty-query/decline`, { reason }), KEYS.noQuery));
    case 'CARRIER_TRACE':
      return row(h('a', { href: url(`${route}/trace-form`), target: '_blank', ...keyed(KEYS.trace) }, 'Open the form to print'), keyHint(KEYS.trace));
    case 'RELAY_OWED':
      return row(lineForm(`relay ${call.id}`, 'How it was relayed', 'Confirm', (how) => post(`${route}/relay`, { how }), KEYS.relay));
    case 'EXPLAIN_RELEASE':
      return row(lineForm(`release ${call.id}`, 'Why it was released', 'Record', (reason) => post(`${route}/release-reason`, { reason }), KEYS.release));
    default:
      return null;
  }
}
