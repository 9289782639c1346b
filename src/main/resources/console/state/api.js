import { notice } from './notice.js';

const BASE = '/api/v1';
const PATIENCE_MILLIS = 15_000;
const RETRY_MILLIS = 1000;
const TRIES = 3;
const SILENCE = 'Ringback did not answer.';

/** The server's own refusal, or with status 0 its silence. */
export class Refused extends Error {
  /** @param {number} status @param {string} detail */
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

let csrfToken = '';

/** @param {string} token */
export function signWritesWith(token) {
  csrfToken = token;
}

/** A tag for templates, which escapes each part: path`/calls/${id}`. @param {TemplateStringsArray} fixed @param {...string} parts */
export function path(fixed, ...parts) {
  return String.raw(fixed, ...parts.map(encodeURIComponent));
}

/** Empty values are left out. @param {string} route @param {Record<string, string | undefined>} parameters */
export function withQuery(route, parameters) {
  const given = Object.entries(parameters).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return given.length === 0 ? route : `${route}${route.includes('?') ? '&' : '?'}${new URLSearchParams(given)}`;
}

/** The address of a route, for a link or a player. @param {string} route */
export function url(route) {
  return BASE + route;
}

/** @param {string} route @param {RequestInit} [options] */
export async function request(route, options) {
  const response = await fetch(url(route), options).catch(() => undefined);
  if (response?.ok) {
    return response;
  }
  if (response?.headers.get('Content-Type') === 'application/problem+json') {
    throw new Refused(response.status, (await response.json()).message);
  }
  throw new Refused(0, SILENCE);
}

/** @param {string} route @param {number} [patienceMillis] @returns {Promise<any>} */
export function get(route, patienceMillis = 4 * PATIENCE_MILLIS) {
  return exchange(route, { signal: AbortSignal.timeout(patienceMillis) });
}

/** @param {string} route @param {RequestInit} options @returns {Promise<any>} */
async function exchange(route, options) {
  return (await request(route, options)).json().catch(() => Promise.reject(new Refused(0, SILENCE)));
}

/** Writes that have no answer yet. Sending one again reuses its key. @type {Map<string, {key: string, answer?: Promise<any>}>} */
const unanswered = new Map();

/**
 * A write acts once, however often it is sent before its answer comes: by a double click, or by a retry.
 *
 * @param {string} route
 * @param {object} [body] It is sent as JSON, unless it is a file.
 * @returns {Promise<any>}
 */
export function post(route, body = {}) {
  if (body instanceof Blob) {
    return send(route, body, freshKey());
  }
  const json = JSON.stringify(body);
  const same = route + json;
  const write = unanswered.get(same) ?? { key: freshKey() };
  unanswered.set(same, write);
  write.answer ??= send(route, json, write.key).then(
    (answer) => {
      unanswered.delete(same);
      return answer;
    },
    (fault) => {
      write.answer = undefined;
      if (fault instanceof Refused && fault.status !== 0) {
        unanswered.delete(same);
      }
      throw fault;
    });
  return write.answer;
}

/** One try. @param {string} route @param {string | Blob} body @param {string} key */
export function postOnce(route, body, key) {
  const isFile = body instanceof Blob;
  const type = isFile ? 'application/octet-stream' : 'application/json';
  const headers = { 'Content-Type': type, 'X-CSRF-Token': csrfToken, 'Idempotency-Key': key };
  return exchange(route, { method: 'POST', headers, body, signal: isFile ? undefined : AbortSignal.timeout(PATIENCE_MILLIS) });
}

/** @param {string} route @param {string | Blob} body @param {string} key */
async function send(route, body, key) {
  for (let tries = 1; ; tries++) {
    try {
      return await postOnce(route, body, key);
    } catch (fault) {
      if (fault instanceof Refused && fault.status !== 0) {
        throw fault;
      }
      if (tries === TRIES) {
        throw new Refused(0, `${SILENCE} It is safe to try again.`);
      }
      await pause();
    }
  }
}

/** Between two tries. */
export function pause() {
  return new Promise((resume) => setTimeout(resume, RETRY_MILLIS));
}

/** Not randomUUID, which a page on plain HTTP does not have. */
export function freshKey() {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/** @param {unknown} fault */
export function reasonOf(fault) {
  return fault instanceof Error ? fault.message : String(fault);
}

/** @param {unknown} fault */
export function complain(fault) {
  notice.show(reasonOf(fault));
}

/** A write for a button, which shows its own refusal. Says whether it was done. @param {string} route @param {object} [body] */
export async function act(route, body) {
  notice.show('');
  try {
    await post(route, body);
    return true;
  } catch (fault) {
    complain(fault);
    return false;
  }
}
