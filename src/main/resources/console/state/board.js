/** @import { BoardView, Call, Callback, Change, Incident } from '../types.js' */

/** Beyond this many, the oldest of what is over are let go. */
const MOST_FINISHED = 200;

/** All that is going on, and what has lately finished. */
export class Board {
  /** @type {Map<string, Call>} */ calls = new Map();
  /** @type {Map<string, Incident>} */ incidents = new Map();
  /** @type {Map<string, Callback>} */ callbacks = new Map();
  /** @type {string[]} */ ttyPhrases = [];

  /** @param {BoardView} view */
  static of(view) {
    const board = new Board();
    view.calls.forEach((call) => board.calls.set(call.id, call));
    view.incidents.forEach((incident) => board.incidents.set(incident.id, incident));
    view.callbacks.forEach((callback) => board.callbacks.set(callback.id, callback));
    board.ttyPhrases = view.ttyPhrases;
    return board;
  }

  /** @param {Change} change */
  take({ kind, data }) {
    /** @type {Record<string, Map<string, unknown> | undefined>} */
    const shelves = { call: this.calls, incident: this.incidents, callback: this.callbacks };
    shelves[kind]?.set(data.id, data);
  }

  tidy() {
    const needed = new Set(this.openCallbacks().map((callback) => callback.callId));
    dropOldest(this.calls, (call) => Boolean(call.endedAt) && !needed.has(call.id));
    dropOldest(this.incidents, (incident) => incident.status === 'CLOSED');
    dropOldest(this.callbacks, (callback) => !isOpen(callback));
  }

  /** Oldest first. */
  liveCalls() {
    return [...this.calls.values()].filter((call) => !call.endedAt).sort(by((call) => call.arrivedAt));
  }

  /** Newest first. */
  endedCalls() {
    return [...this.calls.values()].filter((call) => call.endedAt).sort(by((call) => call.arrivedAt)).reverse();
  }

  /** By priority, then age. */
  openCallbacks() {
    return [...this.callbacks.values()].filter(isOpen)
      .sort(by((callback) => `${this.incidents.get(callback.incidentId)?.priority ?? 9} ${callback.createdAt}`));
  }

  /** By priority, then age. */
  openIncidents() {
    return [...this.incidents.values()].filter((incident) => incident.status !== 'CLOSED')
      .sort(by((incident) => `${incident.priority} ${incident.openedAt}`));
  }

  /** Oldest first. @param {string | undefined} incidentId */
  callbacksOf(incidentId) {
    return [...this.callbacks.values()].filter((callback) => callback.incidentId === incidentId)
      .sort(by((callback) => callback.createdAt));
  }
}

/** @param {Callback} callback */
export function isOpen(callback) {
  return callback.state !== 'DONE' && callback.state !== 'CANCELLED';
}

/** @template T @param {(item: T) => string} key @returns {(a: T, b: T) => number} */
export function by(key) {
  return (a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b)));
}

/** @template T @param {Map<string, T>} shelf @param {(item: T) => boolean} isOver */
function dropOldest(shelf, isOver) {
  const over = [...shelf].filter(([, item]) => isOver(item));
  over.slice(0, Math.max(0, over.length - MOST_FINISHED)).forEach(([id]) => shelf.delete(id));
}
