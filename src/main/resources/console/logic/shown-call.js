// Which call the screen turns to by itself, and when it may.
/** @import { Call } from '../types.js' */
/** @import { Board } from './board.js' */
import { isText, textsAt } from './texts.js';

/** How long after the last key or click a call that only rings leaves the screen alone. */
const BUSY_MILLIS = 10_000;
const MOST_REMEMBERED = 100;

/**
 * @typedef {object} Pop
 * @property {Call} call
 * @property {'answered' | 'callback' | 'ringing' | 'ringing elsewhere'} stage A callback is one that still rings here.
 * @property {string} id Tells it from other pops at that stage.
 */

/**
 * @typedef {object} Hands What the person is doing on the call that is shown.
 * @property {boolean} midway They are in a dialog, or in a field that has text.
 * @property {boolean} inPlace The focus is where a plain key would act: on a field, a question or a row of choices.
 * @property {number} idleMillis
 */

/** The call in the call taker's ear, else the one that they would answer next. @param {Board} board @param {string} [position] @returns {Pop | undefined} */
export function foremost(board, position) {
  const own = board.liveCalls().filter((call) => position && call.position === position && !call.handedOver && !isText(call));
  const answered = own.filter((call) => !call.hold).at(-1);
  if (answered) {
    // Going back to a held call is a new stage, as answering it was.
    return { call: answered, stage: 'answered', id: answered.heldMillis ? `${answered.id} ${answered.heldMillis}` : answered.id };
  }
  const callback = position && board.openCallbacks().find((it) => it.position === position && it.state === 'DIALLING' && !it.callerHold);
  const rungBack = callback && board.calls.get(callback.callId);
  if (callback && rungBack) {
    return { call: rungBack, stage: callback.dialledAt ? 'answered' : 'callback', id: callback.id };
  }
  const waiting = board.waitingCalls();
  const call = waiting.find((it) => !isText(it)) ?? waiting.at(0);
  const activity = board.floor.seats.find((seat) => seat.id === position)?.activity ?? 'RINGING';
  if (call && isText(call)) {
    // It rings no phone, and takes no screen from a conversation in hand.
    const isFree = ['READY', 'RINGING'].includes(activity) && own.length + textsAt(board, position).length === 0;
    return { call, stage: isFree ? 'ringing' : 'ringing elsewhere', id: call.id };
  }
  const ringsHere = activity === 'RINGING' || own.some((it) => it.hold?.kind === 'HELD');
  return call && { call, stage: ringsHere ? 'ringing' : 'ringing elsewhere', id: call.id };
}

/** Each stage of a call gets one chance to turn the screen, at the moment when it begins. No timer gives it another. */
export class ShownCall {
  /** @type {Set<string>} */
  #considered = new Set();
  /** The call that stayed on the screen when another was answered. @type {{pop: string, shown: string} | undefined} */
  #stayed;

  /**
   * @param {Pop | undefined} pop
   * @param {string | undefined} shownId
   * @param {Hands} hands
   * @returns {string | undefined} The call to turn to now.
   */
  consider(pop, shownId, hands) {
    if (this.#stayed?.shown !== shownId) {
      this.#stayed = undefined;
    }
    if (!pop) {
      return undefined;
    }
    const isNew = this.#remember(`${pop.stage} ${pop.id}`);
    if (!shownId) {
      return pop.call.id;
    }
    if (!isNew || pop.call.id === shownId) {
      return undefined;
    }
    if (mayTurn(pop, hands)) {
      return pop.call.id;
    }
    if (pop.stage === 'answered') {
      this.#stayed = { pop: pop.id, shown: shownId };
    }
    return undefined;
  }

  /** Whether the screen shows another call than the one in the ear, and the person did not choose that. @param {Pop | undefined} pop */
  isBehind(pop) {
    return pop !== undefined && this.#stayed?.pop === pop.id;
  }

  /** Says whether it was new. @param {string} stage */
  #remember(stage) {
    const isNew = !this.#considered.delete(stage);
    this.#considered = new Set([...this.#considered, stage].slice(-MOST_REMEMBERED));
    return isNew;
  }
}

/** Answering the phone asks for its call, so only an unfinished sentence stands in the way. @param {Pop} pop @param {Hands} hands */
function mayTurn({ stage }, { midway, inPlace, idleMillis }) {
  if (midway || stage === 'ringing elsewhere') {
    return false;
  }
  return stage === 'answered' || (!inPlace && idleMillis > BUSY_MILLIS);
}
