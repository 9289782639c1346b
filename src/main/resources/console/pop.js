/** @import { Act, Call } from './types.js' */
import { button, textForm } from './controls.js';
import { h } from './preact.js';
import * as words from './words.js';

/** What a call taker can say of a call: its mark, its label, and whether the call must be up. */
const MARKS = /** @type {const} */ ([
  ['ADDRESS_VERIFIED', 'Address verified', false],
  ['UNSAFE_TO_SPEAK', 'Unsafe to speak', false],
  ['SUSPECT_ON_LINE', 'Suspect on the line', false],
  ['EMERGENCY', 'Signs of an emergency', false],
  ['FINISHED', 'Call finished', true],
]);

/** Who is calling, from where, and what the call taker should do. @param {Call} call @param {Act} act */
export function pop(call, act) {
  const { caller } = call;
  const path = `/calls/${encodeURIComponent(call.id)}`;
  const connected = call.answeredAt && !call.endedAt;
  return h('section', { class: 'pop', 'aria-label': 'Caller' },
    h('header', null, h('h2', null, words.number(caller)), h('p', { class: 'progress' }, words.progress(call))),
    h('p', null, [words.source(caller), caller.name].filter(Boolean).join(' · ')),
    caller.notCallableBecause && call.lookup !== 'PENDING' && h('p', null, `Cannot be rung back: ${caller.notCallableBecause}.`),
    place(call),
    caller.problems?.map((problem) => h('p', { class: 'note' }, problem)),
    h('p', { class: `history ${call.history.status}` }, call.history.text),
    call.marks.includes('HELP_KEY') && h('p', { class: 'history FOUND' }, 'The caller pressed #: they need police now.'),
    call.keys && h('p', null, `Keys pressed: ${[...call.keys].join(' ')}`),
    call.prompts.map((prompt) => h('div', { class: 'prompt', key: prompt.kind }, h('p', null, prompt.text), answers(prompt.kind, path, act))),
    h('div', { class: 'actions' },
      MARKS.filter(([mark, , live]) => !call.marks.includes(mark) && (connected || !live))
        .map(([mark, label]) => button(label, () => act(`${path}/marks`, { mark }))),
      connected && call.outcome !== 'OPEN_LINE' && button('Open line', () => act(`${path}/outcome`, { outcome: 'OPEN_LINE' })),
      !call.endedAt && button('Rebid', () => act(`${path}/rebid`))),
    call.lookup !== 'PENDING' && !call.recordReported && recordReport(call, path, act));
}

/** @param {Call} call */
function place(call) {
  const address = words.address(call.caller);
  const own = (!call.caller.addressIsTower && address) || words.position(call.caller);
  const unknown = call.lookup === 'PENDING' ? 'Waiting for the location' : 'Location not known';
  return h('div', null,
    h('p', { class: 'place' }, own || unknown, own && h('small', null, call.addressVerified ? 'verified' : 'not verified')),
    call.caller.addressIsTower && h('p', { class: 'note' }, `Tower, not the caller: ${address}`));
}

/** @param {Call} call @param {string} path @param {Act} act */
function recordReport(call, path, act) {
  const problem = call.lookup === 'FOUND' ? 'WRONG_ADDRESS' : 'NO_RECORD';
  return h('details', null,
    h('summary', null, problem === 'NO_RECORD' ? 'Report the missing record' : 'Report a wrong address'),
    textForm('The right address', 'Report', (correction) => act(`${path}/record-report`, { problem, correction })));
}

/** @param {string} kind @param {string} path @param {Act} act */
function answers(kind, path, act) {
  switch (kind) {
    case 'FINISHED_OR_CUT_OFF':
      return [
        button('Finished', () => act(`${path}/outcome`, { outcome: 'COMPLETED' })),
        button('Cut off', () => act(`${path}/outcome`, { outcome: 'INTERRUPTED' })),
      ];
    case 'SEND_TTY_QUERY':
      return [
        button('Send the query', () => act(`${path}/tty-query`)),
        textForm('Why not', 'Do not send', (reason) => act(`${path}/tty-query/decline`, { reason })),
      ];
    case 'EXPLAIN_RELEASE':
      return textForm('Reason', 'Record', (reason) => act(`${path}/release-reason`, { reason }));
    default:
      return null;
  }
}
