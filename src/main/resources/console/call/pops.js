// Which call the screen turns to by itself, and when it may.
/** @import { Call } from '../types.js' */
import { useRef } from '../lib/hooks.js';
import { focusedField, idleMillis } from '../state/keys.js';
import { live } from '../state/live.js';
import { session } from '../state/session.js';
import { ownSeat } from './position.js';

/** Someone who has touched the screen this lately is still working on what it shows. */
const BUSY_MILLIS = 4000;

/** @typedef {{call: Call, why: 'mine' | 'ringing'}} Pop */

/** The call in the call taker's ear, else the one that they would answer next. @returns {Pop | undefined} */
function foremost() {
  const { board } = live;
  const position = session?.position;
  const calls = board.liveCalls();
  const callback = position && board.openCallbacks().find((it) => it.position === position && it.state !== 'HELD');
  const mine = (position && calls.filter((call) => call.position === position).at(-1)) || (callback && board.calls.get(callback.callId));
  const ringing = live.board.waitingCalls()[0];
  return mine ? { call: mine, why: 'mine' } : ringing && { call: ringing, why: 'ringing' };
}

/** @param {Pop} pop */
function mayInterrupt(pop) {
  const field = focusedField();
  const ringsElsewhere = pop.why === 'ringing' && (ownSeat()?.activity ?? 'RINGING') !== 'RINGING';
  if (ringsElsewhere || field?.value || document.querySelector('dialog[open]')) {
    return false;
  }
  return idleMillis() > BUSY_MILLIS || (pop.why === 'mine' && !field);
}

/**
 * Each call turns the screen once as it rings and once as it is answered, and never while something is being typed.
 *
 * @param {string | undefined} shownId
 * @returns {{turnTo?: string, waiting?: Pop}} What to show now, or what is waiting to be shown.
 */
export function usePops(shownId) {
  const popped = useRef('');
  const pop = foremost();
  const name = pop ? `${pop.why} ${pop.call.id}` : '';
  if (!pop || pop.call.id === shownId) {
    popped.current = name;
    return {};
  }
  if (popped.current !== name && (!shownId || mayInterrupt(pop))) {
    popped.current = name;
    return { turnTo: pop.call.id };
  }
  return { waiting: pop };
}
