// Turns the screen to a call as it rings or is answered, where logic/shown-call.js allows it.
import { foremost, ShownCall } from '../logic/shown-call.js';
import { currentPath, go } from '../state/address.js';
import { focus, focusedField } from '../state/focus.js';
import { live } from '../state/live.js';
import { may, session } from '../state/session.js';

/** A key meant for one call must not act on the call that has just replaced it. */
const SETTLE_MILLIS = 600;

const shown = new ShownCall();
const last = { touchedAt: 0, settling: 0 };

export function ownPop() {
  return may('TAKE_CALLS') ? foremost(live.board, session?.position) : undefined;
}

/** The call on the call taker's view, or '' for none. On another view there is no answer. */
export function shownCallId() {
  const [view = 'calls', id = ''] = currentPath();
  return view === 'calls' && may('TAKE_CALLS') ? id : undefined;
}

export function hasJustTurned() {
  return document.body.classList.contains('settling');
}

/** For a key that is meant for a call. If the screen had stayed behind, it turns to the caller in the ear, and says so. */
export function turnToCaller() {
  const pop = ownPop();
  const isBehind = pop !== undefined && shownCallId() !== undefined && shown.isBehind(pop);
  if (isBehind) {
    go('calls', pop.call.id);
  }
  return isBehind;
}

/** The person is at work on the call that is shown. */
export function noteTouch() {
  last.touchedAt = Date.now();
}

export function followCalls() {
  // The sentence that kept the screen behind is finished. What is typed next is not for that call.
  addEventListener('keyup', ({ key }) => {
    const pop = ownPop();
    if (key === 'Enter' && pop && shownCallId() && shown.isBehind(pop) && !isMidway()) {
      turn(pop.call.id);
    }
  });
  live.addEventListener('change', consider);
  addEventListener('hashchange', consider);
  for (const type of ['pointerdown', 'wheel', 'keydown']) {
    addEventListener(type, ({ target }) => target instanceof Element && target.closest('.call-screen, .rail nav') && noteTouch(), { capture: true, passive: true });
  }
}

function consider() {
  const id = shownCallId();
  const turnTo = id !== undefined && shown.consider(ownPop(), id, {
    midway: isMidway(),
    inPlace: focus.place !== '',
    idleMillis: Date.now() - last.touchedAt,
  });
  if (turnTo) {
    turn(turnTo);
  }
}

/** A field that only shows what is on record does not count. */
function isMidway() {
  const field = focusedField();
  return Boolean((field?.value && field.value !== field.dataset.saved) || document.querySelector('dialog[open]'));
}

/** @param {string} id */
function turn(id) {
  // With no call on the screen, no key can have been meant for another.
  document.body.classList.toggle('settling', shownCallId() !== '' || hasJustTurned());
  clearTimeout(last.settling);
  Object.assign(last, { touchedAt: 0, settling: setTimeout(() => document.body.classList.remove('settling'), SETTLE_MILLIS) });
  go('calls', id);
}
