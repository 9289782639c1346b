/** @import { BoardView, Call, Callback, Change, Floor, Incident, Scene, Settings } from '../types.js' */

/** Beyond this many, the oldest of what is over are let go. */
const MOST_FINISHED = 200;

/** The priority of a callback to a scene's bystander, which is after all others. */
const BYSTANDER = 10;

/** After the emergency lines. @type {Record<string, number>} */
const LINE_ORDER = { NON_EMERGENCY: 1, ADMINISTRATIVE: 2, RADIO_ROOM: 3 };

/** All that is going on, and what has lately finished. */
export class Board {
  /** @type {Map<string, Call>} */ calls = new Map();
  /** @type {Map<string, Incident>} */ incidents = new Map();
  /** @type {Map<string, Callback>} */ callbacks = new Map();
  /** @type {Map<string, Scene>} */ scenes = new Map();
  /** @type {Floor} */ floor = { at: '', inSight: false, seats: [], emptyRoom: false };
  /** @type {Settings} */ settings = { ttyPhrases: [], ttyStandIns: {}, textLines: [], greetings: {}, notReadyReasons: [], directory: [], typeCodes: [] };
  callsLeftOut = 0;

  /** @param {BoardView} view @param {Scene[]} [scenes] */
  static of({ calls, incidents, callbacks, floor, callsLeftOut, ...settings }, scenes = []) {
    const board = Object.assign(new Board(), { floor, callsLeftOut, settings });
    calls.forEach((call) => board.calls.set(call.id, call));
    incidents.forEach((incident) => board.incidents.set(incident.id, incident));
    callbacks.forEach((callback) => board.callbacks.set(callback.id, callback));
    scenes.forEach((scene) => board.scenes.set(scene.id, scene));
    return board;
  }

  /**
   * The change with its record whole, or nothing if the entries that it leaves out are not here.
   * @param {Change} change
   * @returns {Change | undefined}
   */
  complete({ kind, data, kept = {} }) {
    const earlier = this.#recordsOf(kind)?.get(data.id);
    const lists = Object.entries(kept);
    if (!lists.every(([name, count]) => earlier?.[name]?.length >= count)) {
      return undefined;
    }
    const joined = lists.map(([name, count]) => [name, [...earlier[name].slice(0, count), ...data[name]]]);
    return { kind, data: { ...data, ...Object.fromEntries(joined) } };
  }

  /** @param {string} kind @returns {Map<string, any> | undefined} */
  #recordsOf(kind) {
    return { call: this.calls, incident: this.incidents, callback: this.callbacks, scene: this.scenes }[kind];
  }

  /** @param {Change} change */
  take({ kind, data }) {
    // A record that has just changed is the last to be let go.
    this.#recordsOf(kind)?.delete(data.id);
    this.#recordsOf(kind)?.set(data.id, data);
    if (kind === 'floor') {
      this.floor = data;
    }
  }

  tidy() {
    const needed = new Set(this.openCallbacks().map((callback) => callback.callId));
    dropOldest(this.calls, (call) => Boolean(call.endedAt) && !needed.has(call.id) && !isAlerting(call) && !isOwedSomething(call));
    dropOldest(this.incidents, (incident) => incident.status === 'CLOSED' && !isAlerting(incident));
    dropOldest(this.callbacks, (callback) => !isOpen(callback));
    dropOldest(this.scenes, (scene) => scene.state !== 'CONFIRMED' && scene.callbacksOwed === 0);
  }

  /** Those that are suggested or take calls, and those that are still owed callbacks. @param {number} now */
  currentScenes(now) {
    return [...this.scenes.values()].filter((scene) => isGoingOn(scene, now) || scene.callbacksOwed > 0).sort(by((scene) => scene.since));
  }

  /** Oldest first. */
  liveCalls() {
    return [...this.calls.values()].filter((call) => !call.endedAt).sort(by((call) => call.arrivedAt));
  }

  /** In the order that they are answered: by line, then by age. */
  waitingCalls() {
    return this.liveCalls().filter(isWaiting).sort(by((call) => String(LINE_ORDER[call.line] ?? 0)));
  }

  alertingCalls() {
    return [...this.calls.values()].filter(isAlerting);
  }

  /** Newest first. */
  endedCalls() {
    return [...this.calls.values()].filter((call) => call.endedAt).sort(by((call) => call.arrivedAt)).reverse();
  }

  /** By priority, then age. */
  openCallbacks() {
    return [...this.callbacks.values()].filter(isOpen)
      .sort(by((callback) => `${String(callback.priority).padStart(2, '0')} ${callback.createdAt}`));
  }

  /** By priority, then age. */
  openIncidents() {
    return [...this.incidents.values()].filter((incident) => incident.status !== 'CLOSED')
      .sort(byUrgency);
  }

  /** Oldest first. One that is rung by hand may have no incident. @param {string | undefined} incidentId @param {string} [callId] */
  callbacksOf(incidentId, callId) {
    return [...this.callbacks.values()].filter((callback) => callback.callId === callId || (incidentId && callback.incidentId === incidentId))
      .sort(by((callback) => callback.createdAt));
  }
}

export const byUrgency = by((/** @type {Incident} */ incident) => `${incident.priority} ${incident.openedAt}`);

/** @param {Call | Incident} record */
function isAlerting(record) {
  return record.alerts.some((alert) => alert.active);
}

/** Whether a call that is over still waits for a call taker's word. @param {Call} call */
export function isOwedSomething(call) {
  return call.prompts.some(({ kind }) => kind === 'RELAY_OWED' || kind === 'EXPLAIN_RELEASE');
}

/** No event says that its time has run out. @param {Scene} scene @param {number} now */
export function isGoingOn({ state, until }, now) {
  return state !== 'ENDED' && now < Date.parse(until);
}

/** @param {Callback} callback */
export function isToBystander({ priority }) {
  return priority === BYSTANDER;
}

/** Without those that have joined it as a scene's. @param {Incident} incident */
export function ownCallIds({ callIds, sceneCalls }) {
  return callIds.slice(0, callIds.length - sceneCalls);
}

/** Whether an incident's callback is this call's concern. A scene's are each one phone's. @param {Callback} callback @param {Call} call */
export function concerns(callback, call) {
  const isBystander = call.scene?.part === 'JOINED';
  return callback.callId === call.id
    || (isBystander ? isToBystander(callback) && callback.number === call.caller.callbackNumber : !isToBystander(callback));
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

/** The queue is ringing for it, for the first time or again. @param {Call} call */
export function isWaiting({ answeredAt, hold }) {
  return !answeredAt || hold?.kind === 'QUEUED' || hold?.kind === 'PHONE_LOST';
}
