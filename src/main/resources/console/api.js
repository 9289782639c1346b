/** @import { Records } from './types.js' */

/** The server beats every second, so a longer silence means that it is gone. */
const SILENCE_MILLIS = 2500;

export class Refused extends Error {
  /** @param {number} status @param {string} detail */
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

/**
 * @param {string} token
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function request(token, path, options = {}) {
  const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
  const response = await fetch(`/api/v1${path}`, { ...options, headers });
  if (!response.ok) {
    throw new Refused(response.status, (await response.json()).detail);
  }
  return response;
}

/**
 * Gives the board, then every change, until the stream breaks. The stream opens first, so no change falls between the
 * two. EventSource cannot send a token, so this reads the stream itself.
 *
 * @param {string} token
 * @param {(records: Records) => void} onRecords
 */
export async function follow(token, onRecords) {
  const stop = new AbortController();
  let watchdog = setTimeout(() => stop.abort(), SILENCE_MILLIS);
  try {
    const stream = await request(token, '/events', { signal: stop.signal });
    onRecords(await (await request(token, '/board', { signal: stop.signal })).json());
    const reader = /** @type {ReadableStream} */ (stream.body).pipeThrough(new TextDecoderStream()).getReader();
    let rest = '';
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => stop.abort(), SILENCE_MILLIS);
      const events = (rest + chunk.value).split('\n\n');
      rest = events.pop() ?? '';
      onRecords({ calls: data(events, 'call'), incidents: data(events, 'incident'), callbacks: data(events, 'callback') });
    }
  } finally {
    clearTimeout(watchdog);
    stop.abort();
  }
}

/** @param {string[]} events @param {string} kind */
function data(events, kind) {
  const head = `\nevent: ${kind}\ndata: `;
  return events.filter((event) => event.includes(head)).map((event) => JSON.parse(event.slice(event.indexOf(head) + head.length)));
}
