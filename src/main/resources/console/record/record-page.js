// An ended call or a closed incident, to be read, played and printed. No key changes anything here.
/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Call, Callback, Incident } from '../types.js' */
import { pop, popWithoutCall } from '../call/pop.js';
import { transcript } from '../call/transcript.js';
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { ownCallIds } from '../logic/board.js';
import { mapPanel } from '../map/map.js';
import { callLink } from '../search/calls.js';
import { incidentLink } from '../search/incidents.js';
import { href } from '../state/address.js';
import { path } from '../state/api.js';
import { live } from '../state/live.js';
import { may } from '../state/session.js';
import { button, callout, facts, panel, row, scroller, tag } from '../ui/controls.js';
import { useData } from '../ui/data.js';
import { Leftovers } from '../ui/leftovers.js';
import { useRecord } from '../ui/records.js';
import * as words from '../words.js';
import { zoneName } from '../zone.js';
import { Recordings, takenBy } from './recordings.js';
import { ExportDialog } from './save.js';

/** Each costs requests, and an incident may have hundreds. The rest are links. */
const MOST_PLAYED = 10;

/** Paper outlives "today". @param {string | undefined} time */
const dated = (time) => time && `${words.day(time)}, ${words.clock(time)} ${zoneName(Date.parse(time))}`;

/** @param {string} id */
const mono = (id) => h('span', { class: 'mono' }, id);

/** @param {Call} call @param {Incident | undefined} incident @param {Callback[]} callbacks @param {() => void} add */
export function callRecord(call, incident, callbacks, add) {
  const review = may('SUPERVISE') && call.endedAt && h('a', { class: 'button', href: href('supervise', 'reviews', call.id) }, 'Review');
  return page(h(Head, { title: 'Record of a call', kind: 'call', id: call.id, sealed: call.sealed, add, more: review }),
    [
      pop(call, incident),
      panel({ title: 'The call' }, facts({
        'Taken by': takenBy(call).replace(/^./, (first) => first.toUpperCase()),
        Arrived: dated(call.arrivedAt),
        Answered: dated(call.answeredAt),
        Ended: dated(call.endedAt),
        Disposition: call.disposition && words.named(call.disposition),
        Incident: incident && incidentLink(incident.id, incident.number),
        Id: mono(call.id),
      })),
      call.transcript.length > 0 && panel({ title: 'Text and TTY' }, transcript(call, false)),
      panel({ title: 'Timeline' }, chronicle(call.timeline)),
    ],
    [
      may('PLAY_RECORDINGS') && panel({ title: 'Recordings' }, h(Recordings, { call, callbacks, name: 'The call' })),
      incident && incidentFacts(incident),
      mapPanel(call),
    ]);
}

/** @param {{incident: Incident, call?: Call, add: () => void}} props With its latest call. */
export function IncidentRecord({ incident, call, add }) {
  /** @type {Callback[]} */
  const callbacks = [...useData(path`/callbacks?incidentId=${incident.id}&limit=1000`).data?.items ?? []].reverse();
  const played = may('PLAY_RECORDINGS') ? ownCallIds(incident).slice(0, MOST_PLAYED) : [];
  return page(h(Head, { title: `Record of incident ${incident.number}`, kind: 'incident', id: incident.id, sealed: incident.sealed, add }),
    [call ? pop(call, incident) : popWithoutCall(incident), incidentFacts(incident)],
    [
      played.map((id, at) => h(CallOfIncident, { key: id, id, name: `Call ${at + 1}`, callbacks })),
      incident.callIds.length > played.length && panel({ title: played.length > 0 ? 'Further calls' : 'Calls' },
        row(incident.callIds.map((id, at) => at >= played.length && callLink(id, `Call ${at + 1}`)))),
      call && mapPanel(call),
    ]);
}

/** @param {ComponentChildren} head @param {ComponentChildren[]} main @param {ComponentChildren[]} side */
function page(head, main, side) {
  return scroller('The record', 'call-screen record', head,
    h('div', { class: 'stack' }, h(Leftovers, null), ...main),
    h('div', { class: 'stack' }, ...side));
}

/** @param {{title: string, kind: 'call' | 'incident', id: string, sealed: boolean, add: () => void, more?: ComponentChildren}} props */
function Head({ title, kind, id, sealed, add, more }) {
  const [exporting, setExporting] = useState(false);
  const [saved, setSaved] = useState('');
  return h('header', { class: 'stack record-head' },
    row(
      h('h2', null, title),
      tag('plain', 'Read-only'),
      h('div', { class: 'row record-actions' },
        may(kind === 'call' ? 'TAKE_CALLS' : 'KEEP_INCIDENTS') && button('Add to this record', add),
        more,
        button('Print', () => print()),
        may('SUPERVISE') && !sealed && h('a', { class: 'button', href: href('search', kind, id, 'public') }, 'Copy for the public'),
        may('SUPERVISE') && button('Export', () => setExporting(true), { look: 'primary', icon: 'download' }))),
    saved && h('div', { role: 'status' }, callout('good', `Saved as ${saved}.`)),
    exporting && h(ExportDialog, { route: `/${kind}s${path`/${id}`}`, onSaved: setSaved, onClose: () => setExporting(false) }));
}

/** @param {{id: string, name: string, callbacks: Callback[]}} props */
function CallOfIncident({ id, name, callbacks }) {
  const call = useRecord(live.board.calls, 'calls', id).data;
  return panel({ title: name, aside: callLink(id, 'Open the call') }, call && h(Recordings, { call, callbacks, name: 'The call' }));
}

/** @param {Incident} incident */
function incidentFacts(incident) {
  const state = incident.closedAt ? tag('plain', 'Closed') : tag('info', 'Open');
  return panel({ title: `Incident ${incident.typeCode} · ${incident.number}`, class: 'incident', aside: state },
    facts({
      Opened: `${dated(incident.openedAt)}, by ${incident.openedBy ?? 'Ringback'}`,
      Dispatched: dated(incident.dispatchedAt),
      'On scene': dated(incident.onSceneAt),
      Closed: dated(incident.closedAt),
      Id: mono(incident.id),
    }),
    chronicle([{ at: incident.openedAt, text: incident.text, by: incident.openedBy }, ...incident.supplements]));
}

/** Oldest first, as a record is read. @param {import('../types.js').Entry[]} lines */
function chronicle(lines) {
  return h('ol', { class: 'entries' }, lines.map((line) => h('li', null,
    h('small', null, h('time', null, words.moment(line.at)), line.rule && h('b', null, line.rule), line.by),
    h('p', { class: 'prose' }, line.text))));
}
