/** @import { Call } from '../types.js' */
import { emptyRoomWarning } from '../call/position.js';
import { useAlertingIncidents } from '../incident/open-incidents.js';
import { h } from '../lib/preact.js';
import { callLink } from '../search/calls.js';
import { href } from '../state/address.js';
import { act, path } from '../state/api.js';
import { by } from '../logic/board.js';
import { live } from '../state/live.js';
import { button, callout, panel, table } from '../ui/controls.js';
import { useData } from '../ui/data.js';
import { timer } from '../ui/rail.js';
import * as words from '../words.js';

/** Calls and incidents with an active alert, longest first. The archive adds those that the rules have let go of. */
function useAlerts() {
  const { board } = live;
  const stored = useData('/alerts?limit=1000', { everyMillis: 30_000 });
  /** @type {Call[]} */
  const older = stored.data?.items ?? [];
  const calls = [...board.alertingCalls(), ...older.filter((call) => !board.calls.has(call.id))];
  const rows = [
    ...calls.map((it) => ({ ...it, link: callLink(it.id, words.number(it.caller.callbackNumber)), route: path`/calls/${it.id}` })),
    ...useAlertingIncidents().map((it) => ({ ...it, link: h('a', { href: href('dispatch', it.id) }, `Incident ${it.number}`), route: path`/incidents/${it.id}` })),
  ].map(({ id, link, route, alerts }) => ({ id, link, route, seen: alerts.length, active: alerts.filter((alert) => alert.active) }));
  return { rows: rows.sort(by(({ active }) => active[0]?.at ?? '')), partial: Boolean(stored.fault ?? stored.data?.next) };
}

/** How many things need a supervisor. */
export function useAlertCount() {
  return useAlerts().rows.length + Number(live.board.floor.emptyRoom);
}

export function Alerts() {
  const { rows, partial } = useAlerts();
  const { emptyRoom } = live.board.floor;
  return panel({ title: 'Alerts', class: emptyRoom || rows.length > 0 ? 'alerts raised' : 'alerts' },
    emptyRoomWarning(),
    (rows.length > 0 || !(emptyRoom || partial)) && table(rows, {
      About: ({ link }) => link,
      For: ({ active }) => active[0] && timer(active[0].at),
      What: ({ active }) => active.map((alert) => h('p', null, alert.text)),
      Action: ({ route, seen }) => button('Acknowledge', () => act(`${route}/alerts/acknowledge`, { seen })),
    }, 'Nothing needs you.'),
    partial && callout('caution', 'Older alerts may be missing from this list just now.'));
}
