/** @import { Session } from '../types.js' */
import { setZone } from '../zone.js';
import { get, post, Refused, signWritesWith } from './api.js';
import { dropDrafts, keepDraftsFor } from './drafts.js';

/** Tabs share the cookie, so they must share who is signed in. */
const otherTabs = new BroadcastChannel('session');

/** Null when signed out, and undefined until the server has said. @type {Session | null | undefined} */
export let session;

/** Tells of each change to the session. */
export const sessions = new EventTarget();

/** @param {Session['permissions'][number]} permission */
export function may(permission) {
  return session?.permissions.includes(permission) ?? false;
}

export async function resumeSession() {
  otherTabs.onmessage = refreshSession;
  await refreshSession();
}

export async function refreshSession() {
  try {
    adopt(await get('/session'));
  } catch (fault) {
    // A server that is away has signed nobody out.
    adopt(fault instanceof Refused && fault.status === 401 ? null : session);
  }
}

/** @param {Record<string, string>} credentials */
export async function signIn(credentials) {
  await changeSession('/session', credentials);
}

/** @param {string} route @param {Record<string, string>} body */
export async function changeSession(route, body) {
  adopt(await post(route, body));
  otherTabs.postMessage('changed');
}

export async function signOut() {
  await post('/session/end');
  dropDrafts();
  adopt(null);
  otherTabs.postMessage('changed');
}

/** @param {Session | null | undefined} next */
function adopt(next) {
  const changed = JSON.stringify(next) !== JSON.stringify(session);
  session = next;
  signWritesWith(next?.csrfToken ?? '');
  if (next) {
    setZone(next.timeZone);
    keepDraftsFor(next.name);
  }
  if (changed) {
    sessions.dispatchEvent(new Event('change'));
  }
}
