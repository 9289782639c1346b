/** @import { Call, Callback } from '../types.js' */
/** @import { Item } from '../ui/rail.js' */
/** @import { Pop } from './pops.js' */
import { h } from '../lib/preact.js';
import { go } from '../state/address.js';
import { isOwedSomething } from '../state/board.js';
import { areKeysHeld, holdKeysBriefly, KEYS } from '../state/keys.js';
import { live } from '../state/live.js';
import { button, tag } from '../ui/controls.js';
import { icon } from '../ui/icons.js';
import { rail, timer } from '../ui/rail.js';
import * as words from '../words.js';
import { CallScreen } from './call-screen.js';
import { callbackTag } from './callback.js';
import { historyTag, lineTag, placeOf } from './pop.js';
import { usePops } from './pops.js';
import { Position } from './position.js';

const MOST_RECENT = 25;

/** @param {{path: string[]}} props */
export function TakerView({ path }) {
  const { turnTo, waiting } = usePops(path[0]);
  if (turnTo) {
    // With no call on the screen, no key can have been meant for another.
    if (path[0]) {
      holdKeysBriefly();
    }
    go('calls', turnTo);
  }
  const id = turnTo ?? path[0];
  return h('div', { class: areKeysHeld() ? 'railed settling' : 'railed' },
    rail('calls', id, groups(), [h(Position, null), h('div', { role: 'status' }, waiting && offer(waiting))]),
    id ? h(CallScreen, { key: id, id }) : h('div', { class: 'idle' },
      icon('phone'), h('h2', null, 'No call is on this screen'), h('p', null, 'The next one shows here as it rings. Press ? for the keys.')));
}

/** @param {Pop} pop */
function offer({ call, why }) {
  return h('div', { class: 'rail-head' }, button(
    [why === 'mine' ? 'Your call: ' : 'Ringing: ', words.number(call.caller.callbackNumber)],
    () => go('calls', call.id), { key: KEYS.mine, look: 'primary' }));
}

function groups() {
  const { board } = live;
  const calls = board.liveCalls();
  const callbacks = board.openCallbacks();
  const ended = board.endedCalls().filter((call) => !callbacks.some((it) => it.callId === call.id));
  return [
    { title: 'Waiting', items: board.waitingCalls().map(callItem), whenEmpty: 'Nobody is waiting.' },
    { title: 'On the line', items: calls.filter((call) => call.answeredAt).map(callItem) },
    { title: 'Callbacks', items: callbacks.map(callbackItem), whenEmpty: 'None is owed.' },
    { title: 'To finish', items: ended.filter(isOwedSomething).map(callItem) },
    { title: 'Recent', items: ended.filter((call) => !isOwedSomething(call)).slice(0, MOST_RECENT).map(callItem), uncounted: true },
  ];
}

/** @param {Call} call @returns {Item} */
function callItem(call) {
  return {
    id: call.id,
    title: words.number(call.caller.callbackNumber),
    aside: call.endedAt ? h('time', { class: 'soft' }, words.clock(call.arrivedAt).slice(0, 5)) : timer(call.answeredAt ?? call.arrivedAt),
    detail: `${call.answeredAt || call.endedAt ? words.progress(call) : words.source(call.caller)} · ${placeOf(call)}`,
    tags: [historyTag(call), lineTag(call), call.test && tag('plain', 'Test'), !call.endedAt && call.tty.length > 0 && tag('info', 'TTY')],
    look: call.answeredAt || call.endedAt ? '' : 'ringing',
  };
}

/** @param {Callback} callback @returns {Item} */
function callbackItem(callback) {
  const call = live.board.calls.get(callback.callId);
  return {
    id: callback.callId,
    title: words.number(callback.number),
    aside: timer(callback.createdAt),
    detail: call && `${words.progress(call)} · ${placeOf(call)}`,
    tags: [callbackTag(callback), call && historyTag(call)],
  };
}


