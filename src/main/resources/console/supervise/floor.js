/** @import { Seat } from '../types.js' */
import { activityTag } from '../call/position.js';
import { h } from '../lib/preact.js';
import { isToBystander } from '../logic/board.js';
import { callLink } from '../search/calls.js';
import { href } from '../state/address.js';
import { act, path } from '../state/api.js';
import { live } from '../state/live.js';
import { button, callout, panel, row, table, tag } from '../ui/controls.js';
import { useData } from '../ui/data.js';
import { timer } from '../ui/rail.js';
import * as words from '../words.js';
import { Alerts } from './alerts.js';
import { conversationsPanel, isAtItsPosition } from './conversations.js';

export function FloorPage() {
  const { board } = live;
  const held = board.openCallbacks().filter((callback) => callback.state === 'HELD');
  return [
    h(Alerts, null),
    panel({ title: 'Held callbacks' }, table(held, {
      Number: (callback) => callLink(callback.callId, words.number(callback.number)),
      Held: (callback) => timer(callback.heldAt ?? callback.createdAt),
      Priority: (callback) => (isToBystander(callback) ? 'Scene' : callback.priority),
      Why: (callback) => callback.text,
    }, 'None is held.')),
    conversationsPanel(),
    h(PretrialReports, null),
    panel({ title: 'Positions' }, board.floor.inSight
      ? h('ul', { class: 'seats' }, board.floor.seats.map(seatTile))
      : callout('caution', 'The switch is out of sight, so the positions are not known.')),
  ];
}

function PretrialReports() {
  /** @type {{incidentId: string, incidentNumber: string, name: string, dueAt: string, late: boolean}[]} */
  const owed = useData('/pretrial-reports', { everyMillis: 10_000 }).data?.items ?? [];
  return owed.length > 0 && panel({ title: 'Pretrial reports owed' }, table(owed, {
    Incident: (report) => h('a', { href: href('dispatch', report.incidentId) }, report.incidentNumber),
    Arrested: (report) => report.name,
    Due: (report) => [words.moment(report.dueAt), ' ', report.late && tag('danger', 'Late', 'warning')],
  }, ''));
}

/** @param {Seat} seat */
function seatTile(seat) {
  const route = path`/positions/${seat.id}`;
  const call = live.board.liveCalls().find((it) => it.position === seat.id && it.medium !== 'TEXT' && isAtItsPosition(it));
  return h('li', { key: seat.id },
    h('h3', null, `Position ${seat.id}`, h('span', { class: 'soft' }, timer(seat.since))),
    h('p', { class: 'soft' }, seat.person ?? 'No name given'),
    row(activityTag(seat), call && callLink(call.id, words.number(call.caller.callbackNumber))),
    row(
      seat.duty !== 'READY' && button('Make ready', () => act(`${route}/ready`)),
      seat.duty !== 'SIGNED_OUT' && button('Sign out', () => act(`${route}/sign-out`))));
}
