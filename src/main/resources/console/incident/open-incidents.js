/** @import { Incident } from '../types.js' */
import { byUrgency } from '../logic/board.js';
import { live } from '../state/live.js';
import { useData } from '../ui/data.js';

/** By priority, then age. The archive adds those that have waited so long that the board has let them go. */
export function useOpenIncidents() {
  const { board } = live;
  /** @type {Incident[]} */
  const stored = useData('/incidents?status=OPEN&limit=500', { everyMillis: 60_000 }).data?.items ?? [];
  return [...board.openIncidents(), ...stored.filter((it) => !board.incidents.has(it.id))].sort(byUrgency);
}

/** Whether a dispatcher has something to do on it. @param {Incident} incident */
export function isPending({ dispatchedAt, onSceneAt, changes, requests }) {
  return !(dispatchedAt ?? onSceneAt) || changes.length > 0 || requests.some((request) => !request.doneBy);
}

/** Those with no call, which keep their own alerts. A closed one can still owe a pretrial report. */
export function useAlertingIncidents() {
  const closed = [...live.board.incidents.values()].filter((it) => it.status === 'CLOSED');
  return [...useOpenIncidents(), ...closed].filter((it) => it.alerts.some((alert) => alert.active));
}
