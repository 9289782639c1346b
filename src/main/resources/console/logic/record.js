// When a call or an incident is shown as a record, which no key can change, and not as a screen to work on.
/** @import { Call, Callback, Incident } from '../types.js' */
import { isOpen, isOwedSomething } from './board.js';

/** Time to finish the card after the caller has gone. Each entry starts it again. */
export const QUIET_MILLIS = 10 * 60_000;

/**
 * @typedef {object} Visit
 * @property {number} since When the screen was opened, or the person last chose to add to it.
 * @property {boolean} adding They have chosen that.
 * @property {boolean} lookedUp They came by a search or a link, and not in the course of their work.
 */

/**
 * The time from which the call is a record, which is never while anything about it is going on.
 *
 * @param {Call} call @param {Incident | undefined} incident @param {Callback[]} callbacks @param {Visit} visit
 */
export function callIsRecordFrom(call, incident, callbacks, visit) {
  const isClosed = incident?.closedAt !== undefined;
  const isAsked = !isClosed && !visit.lookedUp && call.prompts.some(({ kind }) => kind === 'FINISHED_OR_CUT_OFF');
  if (!call.endedAt || callbacks.some(isOpen) || isOwedSomething(call) || isAsked) {
    return Infinity;
  }
  const lastEntry = latest(call.endedAt, call.timeline.at(-1)?.at, incident?.supplements.at(-1)?.at);
  return from(visit.lookedUp ? latest(call.endedAt, ...callbacks.map((it) => it.finishedAt)) : closing(incident), lastEntry, visit);
}

/** @param {Incident} incident @param {Visit} visit */
export function incidentIsRecordFrom(incident, visit) {
  return incident.closedAt && incident.arrests.every((arrest) => arrest.sentAt)
    ? from(closing(incident), latest(incident.closedAt, incident.supplements.at(-1)?.at), visit)
    : Infinity;
}

/** What ends while it is on the screen is not taken from under the person's hands. @param {number} over @param {number} lastEntry @param {Visit} visit */
function from(over, lastEntry, { since, adding }) {
  if (adding) {
    return Math.max(lastEntry, since) + QUIET_MILLIS;
  }
  return over <= since ? -Infinity : lastEntry + QUIET_MILLIS;
}

/** @param {Incident | undefined} incident */
function closing(incident) {
  return incident?.closedAt ? Date.parse(incident.closedAt) : Infinity;
}

/** @param {...(string | undefined)} times */
function latest(...times) {
  return Math.max(...times.map((time) => (time ? Date.parse(time) : -Infinity)));
}

/** A place in a recording, typed as seconds or as m:ss, in milliseconds. @param {string} text */
export function readOffset(text) {
  const [, minutes = '0', seconds] = /^(?:(\d{1,4}):(?=[0-5]\d))?(\d{1,5}(?:\.\d+)?)$/.exec(text.trim()) ?? [];
  return seconds === undefined ? undefined : Math.round((Number(minutes) * 60 + Number(seconds)) * 1000);
}

/** @param {number} millis */
export function offset(millis) {
  const tenths = Math.floor(millis / 100);
  return `${Math.floor(tenths / 600)}:${(tenths % 600 / 10).toFixed(1).padStart(4, '0')}`;
}
