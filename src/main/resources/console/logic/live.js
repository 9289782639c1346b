/** @import { Change, Changes, Part } from '../types.js' */
import { Board } from './board.js';

/** @typedef {{after: string, change: Change}} Received A change, with the cursor of the poll that brought it. */

/** The server answers each poll within 0.8 s, so a silence this long means that it is gone. */
const SILENCE_MILLIS = 2500;
/** The first answer also waits for the whole board. */
const FIRST_ANSWER_MILLIS = 5000;

/**
 * What the server has said, and whether that is still so. Its events are 'change' for the board and the faults,
 * 'catch-up' for a fresh start, and 'record' for each change by itself.
 */
export class Live extends EventTarget {
  board = new Board();
  /** The server's parts that are down. @type {Part[]} */
  faults = [];
  /** Goes up each time that the screen starts afresh, when whatever it has fetched may be out of date. */
  catchUps = 0;

  /** When the screen was last known to be right, by this machine's clock. */
  #heardAt = 0;
  #startedAt = Date.now();
  #serverAhead = 0;
  #cursor = '';
  /** Events that came while the board or a record was being fetched. @type {Received[] | undefined} */
  #waiting;
  #fetchBoard;
  #fetchWhole;

  /** @param {() => Promise<Board>} fetchBoard @param {(after: string) => Promise<Changes>} fetchWhole Polls for whole records. */
  constructor(fetchBoard, fetchWhole) {
    super();
    this.#fetchBoard = fetchBoard;
    this.#fetchWhole = fetchWhole;
  }

  /** For another person, who may see other things. */
  startAgain() {
    [this.board, this.faults] = [new Board(), []];
    [this.#cursor, this.#heardAt, this.#waiting, this.#startedAt] = ['', 0, undefined, Date.now()];
  }

  /** @returns {'live' | 'connecting' | 'lost'} */
  status() {
    if (this.#heardAt === 0) {
      return Date.now() - this.#startedAt < FIRST_ANSWER_MILLIS ? 'connecting' : 'lost';
    }
    return Date.now() - this.#heardAt < SILENCE_MILLIS ? 'live' : 'lost';
  }

  /** The server's time. It stands still on a screen that is not live, and so does every timer. */
  now() {
    return (this.status() === 'live' || this.#heardAt === 0 ? Date.now() : this.#heardAt) + this.#serverAhead;
  }

  /** @param {number} at When it came. @param {string | undefined} after The cursor that it follows. @param {Changes} changes */
  receive(at, after, { now, faults, reset, events, cursor }) {
    this.#serverAhead = Date.parse(now) - at;
    if (JSON.stringify(faults) !== JSON.stringify(this.faults)) {
      this.faults = faults;
      this.dispatchEvent(new Event('change'));
    }
    // The board carries the policy's phrases, greetings and directory.
    const missedSome = reset || after !== this.#cursor || events.some(({ kind }) => kind === 'policy');
    const received = events.map((change) => ({ after: this.#cursor, change }));
    this.#cursor = cursor;
    if (missedSome) {
      this.#catchUp();
    } else if (this.#waiting) {
      this.#waiting.push(...received);
    } else {
      this.#heardAt = at;
      this.#apply(received);
    }
  }

  /** The board is fetched after the cursor was taken, so no change falls between the two. */
  async #catchUp() {
    /** @type {Received[]} */
    const since = [];
    this.#waiting = since;
    const board = await this.#fetchBoard().catch(() => undefined);
    if (this.#waiting !== since) {
      return;
    }
    this.#waiting = undefined;
    if (board) {
      this.board = board;
      this.catchUps++;
      this.#heardAt = Date.now();
      this.#apply(since);
      this.dispatchEvent(new Event('change'));
      this.dispatchEvent(new Event('catch-up'));
    } else {
      this.#cursor = '';
    }
  }

  /** The first of these builds on a record that the board has let go of, or never had. @param {Received[]} events */
  async #fillIn(events) {
    const [{ after, change: { kind, data } }] = events;
    this.#waiting = events;
    const answer = await this.#fetchWhole(after).catch(() => undefined);
    if (this.#waiting !== events) {
      return;
    }
    this.#waiting = undefined;
    const change = answer?.events.find((it) => it.kind === kind && it.data.id === data.id);
    if (change) {
      this.#apply([{ after, change }, ...events.slice(1)]);
    } else {
      this.#catchUp();
    }
  }

  /** @param {Received[]} events */
  #apply(events) {
    for (const [at, received] of events.entries()) {
      const change = this.board.complete(received.change);
      if (!change) {
        this.#fillIn(events.slice(at));
        break;
      }
      this.board.take(change);
      this.dispatchEvent(Object.assign(new Event('record'), { change }));
    }
    if (events.length > 0) {
      this.board.tidy();
      this.dispatchEvent(new Event('change'));
    }
  }
}
