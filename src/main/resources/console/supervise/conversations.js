/** @import { Call } from '../types.js' */
/** @import { ComponentChildren } from '../lib/preact.js' */
import { historyTag, stageTag } from '../call/pop.js';
import { h } from '../lib/preact.js';
import { callLink } from '../search/calls.js';
import { act, path } from '../state/api.js';
import { live } from '../state/live.js';
import { session } from '../state/session.js';
import { button, panel, row, table, tag } from '../ui/controls.js';
import * as words from '../words.js';

/** @typedef {{id: string, call: Call, number?: string, stage: ComponentChildren, position?: string, joinable: boolean}} Conversation */

/** The answered calls and callbacks, which a supervisor can listen to or join. */
export function conversationsPanel() {
  const { board } = live;
  /** @type {Conversation[]} */
  const calls = board.liveCalls().filter((call) => call.answeredAt).map((call) => ({
    id: call.id,
    call,
    number: call.caller.callbackNumber,
    stage: stageTag(call),
    position: isAtItsPosition(call) ? call.position : undefined,
    joinable: !call.hold || call.hold.kind === 'PHONE_LOST',
  }));
  const callbacks = board.openCallbacks().filter((it) => it.state === 'DIALLING' && it.result).flatMap(({ id, callId, number, position }) => {
    const call = board.calls.get(callId);
    return call ? [{ id, call, number, position, stage: tag('good', 'Callback answered', 'back'), joinable: true }] : [];
  });
  const aside = !session?.position && h('span', { class: 'soft' }, 'To listen or join, choose your position under your name.');
  return panel({ title: 'On the line', class: 'conversations', aside }, table([...calls, ...callbacks], {
    Caller: ({ call, number }) => row(callLink(call.id, words.number(number)), historyTag(call)),
    Now: ({ stage }) => stage,
    'Call taker': ({ position }) => position && (board.floor.seats.find((seat) => seat.id === position)?.person ?? `Position ${position}`),
    'On your phone': ({ call, position, joinable }) => !call.handedOver && (call.endedAt || call.medium !== 'TEXT') && session?.position && position !== session.position && row(
      button('Listen', () => act(path`/calls/${call.id}/listen`)),
      button('Join', () => act(path`/calls/${call.id}/join`), { disabled: !joinable })),
  }, 'No call is answered just now.'));
}

/** Not once it has been parked, queued again or handed on. @param {Call} call */
export function isAtItsPosition({ handedOver, hold }) {
  return !handedOver && (hold?.kind ?? 'HELD') === 'HELD';
}
