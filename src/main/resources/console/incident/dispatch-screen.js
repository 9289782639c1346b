/** @import { Call, Incident } from '../types.js' */
import { callbackTag } from '../call/callback.js';
import { Card } from '../call/card.js';
import { pop, popWithoutCall } from '../call/pop.js';
import { h } from '../lib/preact.js';
import { isToBystander, ownCallIds } from '../logic/board.js';
import { incidentIsRecordFrom } from '../logic/record.js';
import { mapPanel } from '../map/map.js';
import { notePanel } from '../places/notes.js';
import { ScenePanel } from '../places/scene.js';
import { useReadOnly } from '../record/read-only.js';
import { IncidentRecord } from '../record/record-page.js';
import { callLink } from '../search/calls.js';
import { act, path, post } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { live } from '../state/live.js';
import { button, callout, panel, row, scroller } from '../ui/controls.js';
import { whenLoaded } from '../ui/data.js';
import { Form } from '../ui/form.js';
import { Leftovers } from '../ui/leftovers.js';
import { useRecord } from '../ui/records.js';
import * as words from '../words.js';
import { incidentPanel } from './incident.js';
import { Receipt } from './receipts.js';

export const REQUESTS = {
  AMBULANCE: { title: 'Ambulance', done: 'Sent for', key: KEYS.ambulance },
  BROADCAST: { title: 'Broadcast', done: 'Broadcast made', key: KEYS.broadcast },
  CANCEL: { title: 'Cancel request', done: 'Dealt with', key: KEYS.cancelRequest },
};

/** @param {{id: string, sending: boolean, owesReceipt?: boolean, asRecord?: boolean}} props As a record, even while it is open. */
export function DispatchScreen({ id, sending, owesReceipt, asRecord }) {
  const found = useRecord(live.board.incidents, 'incidents', id);
  const incident = found.data;
  const call = useRecord(live.board.calls, 'calls', incident && ownCallIds(incident).at(-1)).data;
  const mapped = call ?? live.board.calls.get(incident?.callIds.at(-1) ?? '');
  const { readOnly, add } = useReadOnly((visit) => (incident && !owesReceipt ? incidentIsRecordFrom(incident, visit) : Infinity), false, asRecord);
  if (!incident) {
    return h('div', { class: 'page' }, whenLoaded(found, () => null));
  }
  if (readOnly) {
    return h(IncidentRecord, { incident, call, add });
  }
  return h('div', { class: 'call-screen dispatching' },
    call ? pop(call, incident) : popWithoutCall(incident),
    scroller('What to do', 'stack doing',
      h(Leftovers, null),
      requests(incident),
      incident.status !== 'CLOSED' && officers(incident),
      h(ScenePanel, { call, incident }),
      h(Card, { route: path`/incidents/${id}/card`, call, incident })),
    scroller('What to record', 'stack recording', incidentPanel(incident, true)),
    scroller('What is known', 'stack knowing', mapped && mapPanel(mapped), sending && h(Receipt, { id }), call && callsPanel(incident, call), notePanel(call, incident)));
}

/** @param {Incident} incident */
function requests({ id, status, requests: all }) {
  return h('div', { class: 'stack prompts', 'aria-live': 'polite' }, all.map(({ kind, text, doneBy }) => {
    const { title, done, key } = REQUESTS[kind];
    return doneBy
      ? callout('good', `${title}: done by ${doneBy}.`)
      : callout('caution', h('b', null, title), h('p', null, text),
        status !== 'CLOSED' && row(button(done, () => act(path`/incidents/${id}/requests/done`, { kind }), { key, look: 'primary' })));
  }));
}

/** @param {Incident} incident */
function officers({ id, contact, officers: many, dispatchedAt, onSceneAt, changes, revision }) {
  const route = path`/incidents/${id}`;
  return panel({ title: 'Officers', class: 'officers' },
    changes.length > 0 && callout('danger', h('b', null, dispatchedAt ? 'Changed after dispatch' : 'It needs you again'), changes.map(({ text }) => h('p', null, text))),
    h('p', null, dispatchedAt ? `Dispatched at ${words.moment(dispatchedAt)}.`
      : contact === 'Y' ? `Send ${words.count(many, 'officer')}.` : 'Contact is N: no officers are asked for.'),
    (!dispatchedAt || changes.length > 0) && h(Form, {
      id: `units ${id}`,
      look: 'line',
      submit: dispatchedAt ? 'Officers told' : 'Dispatched',
      fields: [{ name: 'units', label: 'Units', key: KEYS.dispatch }],
      onSubmit: (values) => post(`${route}/dispatch`, { ...values, revision }),
    }),
    row(button('On scene', () => act(`${route}/on-scene`), { key: KEYS.onScene, done: Boolean(onSceneAt) })));
}

/** @param {Incident} incident @param {Call} latest */
function callsPanel(incident, latest) {
  const callback = live.board.callbacksOf(incident.id).filter((it) => !isToBystander(it)).at(-1);
  return panel({ title: 'The caller' },
    !latest.endedAt && callout('info', 'The line is still open.'),
    latest.heard && h('p', null, latest.heard),
    callback && [row(h('b', null, 'Callback'), callbackTag(callback)), h('p', null, callback.text)],
    row(ownCallIds(incident).map((id, at, all) => callLink(id, all.length === 1 ? 'Open the call' : `Call ${at + 1}`))));
}
