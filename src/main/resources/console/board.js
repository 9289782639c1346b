/** @import { Call, Callback, Incident, Records } from './types.js' */

const MOST_CALLS = 200;

/** The calls on the screen, with their incidents and callbacks. */
export class Board {
  /** @type {Map<string, Call>} */ #calls = new Map();
  /** @type {Map<string, Incident>} */ #incidents = new Map();
  /** @type {Map<string, Callback>} The latest of each call, by the call's id. */ #callbacks = new Map();

  /** @param {Records} records */
  put(records) {
    records.calls.forEach((call) => this.#calls.set(call.id, call));
    records.incidents.forEach((incident) => this.#incidents.set(incident.id, incident));
    records.callbacks.forEach((callback) => this.#callbacks.set(callback.callId, callback));
    for (const old of this.calls().slice(MOST_CALLS)) {
      this.#calls.delete(old.id);
      this.#callbacks.delete(old.id);
      this.#incidents.delete(old.incidentId ?? '');
    }
  }

  /** Live calls first, then those with a callback to come, and the newest first within each. */
  calls() {
    /** @param {Call} call */
    const rank = (call) => (!call.endedAt ? 0 : ['WAITING', 'HELD', 'DIALLING'].includes(this.callbackOf(call)?.state ?? '') ? 1 : 2);
    return [...this.#calls.values()].sort((a, b) => rank(a) - rank(b) || b.arrivedAt.localeCompare(a.arrivedAt));
  }

  /** @param {Call} call */
  incidentOf(call) {
    return this.#incidents.get(call.incidentId ?? '');
  }

  /** @param {Call} call */
  callbackOf(call) {
    return this.#callbacks.get(call.id);
  }
}
