// Which text conversations need the person at a position.
/** @import { Call } from '../types.js' */
/** @import { Board } from './board.js' */

/** @param {Pick<Call, 'medium'>} call */
export function isText({ medium }) {
  return medium === 'TEXT';
}

/** Oldest first. @param {Board} board @param {string | undefined} position */
export function textsAt(board, position) {
  return board.liveCalls().filter((call) => isText(call) && position && call.position === position);
}

/** With the switch out of sight no duty is known, and a text must still be heard. @param {Board} board @param {string | undefined} position */
export function isReady(board, position) {
  return Boolean(position) && (board.floor.seats.find((seat) => seat.id === position)?.duty ?? 'READY') === 'READY';
}

/** Remembers how far this screen has shown each of the position's conversations. */
export class Unread {
  /** @type {Map<string, string>} */
  #shown = new Map();

  /** Those that were handed here, or have new words, since they were last on the screen. @param {Call[]} own @param {string | undefined} shownId */
  among(own, shownId) {
    this.#shown = new Map(own.map((call) => [call.id, call.id === shownId ? extent(call) : this.#shown.get(call.id) ?? '']));
    return own.filter((call) => this.#shown.get(call.id) !== extent(call));
  }
}

/** It changes whenever the caller writes. @param {Call} call */
export function extent({ transcript }) {
  const callers = transcript.filter((entry) => entry.from === 'CALLER');
  return `${callers.length} ${callers.at(-1)?.text.length}`;
}
