/** @import { Call, Callback } from '../types.js' */
/** @import { Item } from '../ui/rail.js' */
import { h } from '../lib/preact.js';
import { isOwedSomething, isWaiting } from '../logic/board.js';
import { isText, textsAt } from '../logic/texts.js';
import { firstWords } from '../logic/transcript.js';
import { sceneTag } from '../places/scene.js';
import { drafts } from '../state/drafts.js';
import { live } from '../state/live.js';
import { session } from '../state/session.js';
import { tag } from '../ui/controls.js';
import { icon } from '../ui/icons.js';
import { rail, timer } from '../ui/rail.js';
import * as words from '../words.js';
import { CallScreen } from './call-screen.js';
import { callbackTag } from './callback.js';
import { DialPad } from './dial-pad.js';
import { historyTag, lineTag, placeOf } from './pop.js';
import { Position } from './position.js';

const MOST_RECENT = 25;

/** @param {{path: string[]}} props */
export function TakerView({ path: [id] }) {
  return h('div', { class: 'railed' },
    rail('calls', id, groups(), [h(Position, null), session?.position && h(DialPad, null)]),
    id ? h(CallScreen, { key: id, id }) : h('div', { class: 'idle' },
      icon('phone'), h('h2', null, 'No call is on this screen'), h('p', null, 'The next one shows here as it rings. Press ? for the keys.')));
}

/** Whether a call was finished or cut off is for whoever took it to say. @param {Call} call */
function isToFinish(call) {
  const isOwn = !session?.position || call.position === session.position || call.taker === session.name;
  return isOwedSomething(call) || hasUnsentNote(call) || (isOwn && call.prompts.some(({ kind }) => kind === 'FINISHED_OR_CUT_OFF'));
}

/** @param {Call} call */
function hasUnsentNote({ id, incidentId }) {
  return drafts.hasText(`open ${id}`) || drafts.hasText(`note ${incidentId}`);
}

function groups() {
  const { board } = live;
  const calls = board.liveCalls();
  const ownTexts = textsAt(board, session?.position);
  const callbacks = board.openCallbacks();
  const ended = board.endedCalls().filter((call) => !callbacks.some((it) => it.callId === call.id));
  return [
    { title: 'Waiting', items: board.waitingCalls().map(callItem), whenEmpty: 'Nobody is waiting.' },
    { title: 'Your texts', items: ownTexts.map(callItem) },
    { title: 'On the line', items: calls.filter((call) => !isWaiting(call) && !call.handedOver && !ownTexts.includes(call)).map(callItem) },
    { title: 'Callbacks', items: callbacks.map(callbackItem), whenEmpty: 'None is owed.' },
    { title: 'Not listed', items: [], uncounted: true, whenEmpty: board.callsLeftOut > 0 ? `${board.callsLeftOut} older calls, when this screen opened. Their callbacks show as they ring, and Search finds them.` : undefined },
    { title: 'To finish', items: ended.filter(isToFinish).map(callItem) },
    { title: 'Handed over', items: calls.filter((call) => !isWaiting(call) && call.handedOver).map(callItem) },
    { title: 'Recent', items: ended.filter((call) => !isToFinish(call)).slice(0, MOST_RECENT).map(callItem), uncounted: true },
  ];
}

/** @param {Call} call @returns {Item} */
function callItem(call) {
  return {
    id: call.id,
    title: words.number(call.caller.callbackNumber),
    aside: call.endedAt ? h('time', { class: 'soft' }, words.clock(call.arrivedAt).slice(0, 5)) : timer(call.hold?.since ?? call.answeredAt ?? call.arrivedAt),
    detail: isText(call) && !call.endedAt && firstWords(call) ? h('bdi', null, firstWords(call)) : `${(call.answeredAt && !call.onHold) || call.endedAt ? words.progress(call) : words.source(call.caller)} · ${placeOf(call)}`,
    tags: [call.onHold && tag('caution', words.progress(call), 'pause'), historyTag(call), lineTag(call), call.endedAt && hasUnsentNote(call) && tag('caution', 'Not sent'), call.test && tag('plain', 'Test'), !call.endedAt && !call.texting && call.transcript.length > 0 && tag('info', 'TTY')],
    look: isWaiting(call) && !call.endedAt ? 'ringing' : '',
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
    tags: [callbackTag(callback), call && historyTag(call), call && sceneTag(call), call && hasUnsentNote(call) && tag('caution', 'Not sent')],
  };
}
