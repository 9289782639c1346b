/** @import { Change, Changes } from '../types.js' */
import { Live } from '../logic/live.js';
import { get } from './api.js';
import { Board } from '../logic/board.js';
import { may, refreshSession, session, sessions } from './session.js';

const TICK_MILLIS = 200;
const WORKER_SILENCE_MILLIS = 8000;
const CHECK_SESSION_MILLIS = 30_000;

export const live = new Live(
  async () => (may('WATCH') ? Board.of(...await Promise.all([get('/board'), get('/scenes?limit=1000').then(({ items }) => items)])) : new Board()),
  (after) => get(`/changes?after=${after}`),
);

/** Its events are 'second', and 'status' when the screen becomes live or stops being so. */
export const clock = new EventTarget();

export function isLive() {
  return live.status() === 'live';
}

export function now() {
  return live.now();
}

/** Hears every event, until the function that it gives is called. @param {(change: Change) => void} listener */
export function onChange(listener) {
  const hear = (/** @type {Event} */ event) => listener(/** @type {Event & {change: Change}} */ (event).change);
  live.addEventListener('record', hear);
  return () => live.removeEventListener('record', hear);
}

export function follow() {
  let worker = connect();
  const told = { second: 0, status: live.status(), owner: owner() };
  const tick = () => {
    if (Date.now() - worker.heardAt > WORKER_SILENCE_MILLIS) {
      worker.leave();
      worker = connect();
    }
    const [second, status] = [Math.floor(Date.now() / 1000), live.status()];
    if (status !== told.status) {
      clock.dispatchEvent(new Event('status'));
    }
    if (second !== told.second) {
      clock.dispatchEvent(new Event('second'));
    }
    Object.assign(told, { second, status });
  };
  live.startAgain();
  sessions.addEventListener('change', () => {
    if (owner() !== told.owner) {
      told.owner = owner();
      live.startAgain();
    }
  });
  live.addEventListener('catch-up', tick);
  document.addEventListener('visibilitychange', tick);
  setInterval(tick, TICK_MILLIS);
  setInterval(() => session && refreshSession(), CHECK_SESSION_MILLIS);
}

/** Whose screen it is. */
function owner() {
  return session ? `${session.name} ${session.permissions}` : '';
}

function connect() {
  const address = new URL('live-worker.js', import.meta.url);
  const options = /** @type {const} */ ({ type: 'module' });
  const port = 'SharedWorker' in globalThis ? new SharedWorker(address, options).port : new Worker(address, options);
  const worker = { heardAt: Date.now(), leave: () => (port instanceof Worker ? port.terminate() : port.close()) };
  port.onmessage = (/** @type {MessageEvent} */ { data }) => {
    port.postMessage('heard');
    worker.heardAt = Date.now();
    receive(data);
  };
  port.postMessage('hello');
  return worker;
}

/** @param {{at: number, status?: number, after?: string, changes?: Changes}} message */
function receive({ at, status, after, changes }) {
  if ((status === 401 && session !== null) || (changes && !session)) {
    refreshSession();
  }
  if (changes && session) {
    live.receive(at, after, changes);
  }
}
