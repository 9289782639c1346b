// What has been typed, and that the server does not have yet. It outlasts a reload and a lapsed session, and goes with
// the tab.
import { Drafts } from '../logic/drafts.js';
import { SendQueue } from '../logic/send-queue.js';
import { freshKey, pause, postOnce } from './api.js';

const OWNER = 'drafts of';

export const drafts = new Drafts(sessionStorage);

export const sendQueue = new SendQueue({
  storage: sessionStorage,
  transmit: ({ route, body, key }) => postOnce(route, JSON.stringify(body), key),
  pause,
  freshKey,
});

/** @param {string} name Whoever has signed in. Nothing is shown or sent in the name of another. */
export function keepDraftsFor(name) {
  if (sessionStorage.getItem(OWNER) !== name) {
    dropDrafts();
    sessionStorage.setItem(OWNER, name);
  } else if (sendQueue.writes.length === 0) {
    sendQueue.load();
  }
}

/** The free text that is in a field or in the queue. */
export function unsentWords() {
  const ids = Object.keys(sessionStorage).flatMap((name) => /^draft (.*)/s.exec(name)?.[1] ?? []);
  return [...ids.map((id) => drafts.read(id).text?.trim()), ...sendQueue.writes.map((write) => write.label)].filter(Boolean);
}

export function dropDrafts() {
  sessionStorage.clear();
  drafts.forgetAll();
  sendQueue.load();
}

addEventListener('beforeunload', (event) => {
  if (sendQueue.writes.length > 0) {
    event.preventDefault();
  }
});
