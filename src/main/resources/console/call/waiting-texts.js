/** @import { Call } from '../types.js' */
import { useEffect } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { isReady, isText, textsAt, Unread } from '../logic/texts.js';
import { firstWords } from '../logic/transcript.js';
import { go } from '../state/address.js';
import { act, path } from '../state/api.js';
import { chime } from '../state/chime.js';
import { KEYS } from '../state/keys.js';
import { isLive, live } from '../state/live.js';
import { may, session } from '../state/session.js';
import { button, tag } from '../ui/controls.js';
import { icon } from '../ui/icons.js';
import { timer } from '../ui/rail.js';
import { useUpdates } from '../ui/updates.js';
import * as words from '../words.js';
import { historyTag } from './pop.js';
import { shownCallId } from './turning.js';

const SOUND_EVERY_MILLIS = 4000;

const unread = new Unread();

/** No phone rings for a text, so this sounds and shows under every view. It is at the foot, so that it moves no control. */
export function WaitingTexts() {
  useUpdates(live);
  useUpdates(chime);
  useUpdates(window, 'hashchange');
  const position = session?.position;
  const waiting = may('TAKE_CALLS') ? live.board.waitingCalls().filter(isText) : [];
  const news = unread.among(textsAt(live.board, position), shownCallId());
  const sounds = waiting.length > 0 && isReady(live.board, position);
  useEffect(() => {
    const ring = () => sounds && isLive() && chime.play(3);
    const again = setInterval(ring, SOUND_EVERY_MILLIS);
    ring();
    return () => clearInterval(again);
  }, [sounds]);
  useEffect(() => {
    if (news.length > 0) {
      chime.play(1);
    }
  }, [news.map(({ id }) => id).join()]);
  return h('div', { role: 'status' }, waiting.length > 0 && waitingBar(waiting, sounds), news.length > 0 && newsBar(news));
}

/** @param {Call[]} waiting Oldest first. @param {boolean} sounds */
function waitingBar([call, ...more], sounds) {
  // The screen turns first. The next keys are meant for this texter, however slow the answer, and even if it is no.
  const take = () => {
    go('calls', call.id);
    return act(path`/calls/${call.id}/take`);
  };
  return h('div', { class: 'text-bar waiting' },
    icon('message'),
    h('b', null, `Text waiting: ${words.number(call.caller.callbackNumber)}`),
    h('span', { 'aria-hidden': 'true' }, timer(call.arrivedAt)),
    h('bdi', null, firstWords(call)),
    historyTag(call),
    more.length > 0 && tag('plain', `${more.length} more`),
    sounds && chime.isBlocked() && tag('danger', 'No sound until you press a key', 'warning'),
    session?.position ? button('Take it', take, { key: KEYS.takeText, look: 'primary' }) : button('Show it', () => go('calls', call.id)));
}

/** @param {Call[]} news */
function newsBar([call, ...more]) {
  return h('div', { class: 'text-bar' },
    icon('message'),
    h('b', null, `Your text conversation with ${words.number(call.caller.callbackNumber)} has words that you have not seen.`),
    more.map(({ caller }) => tag('caution', `So has ${words.number(caller.callbackNumber)}`)),
    button('Show it', () => go('calls', call.id), { key: KEYS.unreadText }));
}
