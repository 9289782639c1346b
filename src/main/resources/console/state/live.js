/** @import { Change, Changes, Part } from '../types.js' */
import { get } from './api.js';
import { Board } from './board.js';
import { redraw } from './redraw.js';
import { may, refreshSession, session } from './session.js';

/** The server answers each poll within 0.8 s, so a silence this long means that it is gone. */
const SILENCE_MILLIS = 2500;
const TICK_MILLIS = 200;
const WORKER_SILENCE_MILLIS = 8000;
const CHECK_SESSION_MILLIS = 30_000;

export const live = {
  board: new Board(),
  /** The server's parts that are down. @type {Part[]} */
  faults: [],
  /** Goes up each time that the screen starts afresh, when whatever it has fetched may be out of date. */
  catchUps: 0,
};

/** When the screen was last known to be right, by this machine's clock. */
let heardAt = 0;
let serverAhead = 0;
let workerHeardAt = 0;
let cursor = '';
/** Whose screen the board is. */
let boardOwner = '';
/** Events that came while the board was being fetched. @type {Change[] | undefined} */
let waiting;
/** @type {Set<(change: Change) => void>} */
const listeners = new Set();

export function isLive() {
  return Date.now() - heardAt < SILENCE_MILLIS;
}

/** True until the first answer is overdue. */
export function isConnecting() {
  return heardAt === 0 && Date.now() - connectingSince < SILENCE_MILLIS;
}

let connectingSince = Date.now();

/** The server's time. It stands still on a screen that is not live, and so does every timer. */
export function now() {
  return (isLive() || heardAt === 0 ? Date.now() : heardAt) + serverAhead;
}

/** Hears every event, until the function that it gives is called. @param {(change: Change) => void} listener */
export function onChange(listener) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function follow() {
  let worker = connect();
  let drawn = '';
  const tick = () => {
    if (Date.now() - workerHeardAt > WORKER_SILENCE_MILLIS) {
      worker.leave();
      worker = connect();
    }
    const state = `${isLive()} ${isConnecting()} ${Math.floor(Date.now() / 1000)}`;
    if (state !== drawn) {
      drawn = state;
      redraw();
    }
  };
  setInterval(tick, TICK_MILLIS);
  document.addEventListener('visibilitychange', tick);
  setInterval(() => session && refreshSession(), CHECK_SESSION_MILLIS);
}

function connect() {
  const address = new URL('live-worker.js', import.meta.url);
  const options = /** @type {const} */ ({ type: 'module' });
  const port = 'SharedWorker' in globalThis ? new SharedWorker(address, options).port : new Worker(address, options);
  workerHeardAt = Date.now();
  port.onmessage = (/** @type {MessageEvent} */ { data }) => {
    port.postMessage('heard');
    workerHeardAt = Date.now();
    receive(data);
  };
  port.postMessage('hello');
  return { leave: () => (port instanceof Worker ? port.terminate() : port.close()) };
}

/** @param {{at: number, status?: number, after?: string, changes?: Changes}} message */
function receive({ at, status, after, changes }) {
  const owner = session ? `${session.name} ${session.permissions}` : '';
  if (owner !== boardOwner) {
    boardOwner = owner;
    live.board = new Board();
    [cursor, heardAt, waiting, connectingSince] = ['', 0, undefined, Date.now()];
  }
  if ((status === 401 && session !== null) || (changes && !session)) {
    refreshSession();
  }
  if (!changes || !session) {
    return;
  }
  serverAhead = Date.parse(changes.now) - at;
  live.faults = changes.faults;
  // The board carries the policy's phrases, greetings and directory.
  const missedSome = changes.reset || after !== cursor || changes.events.some(({ kind }) => kind === 'policy');
  cursor = changes.cursor;
  if (missedSome) {
    catchUp(at);
  } else if (waiting) {
    waiting.push(...changes.events);
  } else {
    heardAt = at;
    apply(changes.events);
  }
}

/** The board is fetched after the cursor was taken, so no change falls between the two. @param {number} at */
async function catchUp(at) {
  /** @type {Change[]} */
  const since = [];
  waiting = since;
  const board = may('WATCH') ? await get('/board').then(Board.of, () => undefined) : new Board();
  if (waiting !== since) {
    return;
  }
  waiting = undefined;
  if (board) {
    live.board = board;
    live.catchUps++;
    heardAt = at;
    apply(since);
    redraw();
  } else {
    cursor = '';
  }
}

/** @param {Change[]} events */
function apply(events) {
  for (const change of events) {
    live.board.take(change);
    listeners.forEach((listener) => listener(change));
  }
  if (events.length > 0) {
    live.board.tidy();
    redraw();
  }
}
