/** @import { Incident } from '../types.js' */
/** @import { Item } from '../ui/rail.js' */
import { h } from '../lib/preact.js';
import { sceneName, sceneOf } from '../places/scene.js';
import { go } from '../state/address.js';
import { post } from '../state/api.js';
import { focus } from '../state/focus.js';
import { KEYS } from '../state/keys.js';
import { live } from '../state/live.js';
import { button, panel, scroller, tag } from '../ui/controls.js';
import { Form } from '../ui/form.js';
import { icon } from '../ui/icons.js';
import { rail, timer } from '../ui/rail.js';
import * as words from '../words.js';
import { DispatchScreen, REQUESTS } from './dispatch-screen.js';
import { changeTags, priorityTag, sealTag } from './incident.js';
import { isPending, useOpenIncidents } from './open-incidents.js';
import { useReceipts } from './receipts.js';
import { typeCodeField } from './type-code.js';

/** @param {{path: string[]}} props */
export function DispatchView({ path: [id] }) {
  const open = useOpenIncidents();
  const { sending, flagged } = useReceipts();
  const item = (/** @type {Incident} */ incident) => incidentItem(incident, flagged.get(incident.id)?.state === 'FAILING');
  const closedUnconfirmed = [...flagged.values()].filter((it) => it.flaggedSince && !open.some(({ id: other }) => other === it.incidentId));
  const groups = [
    { title: 'Pending', items: open.filter(isPending).map(item), whenEmpty: 'Nothing is waiting for you.' },
    { title: 'Dispatched', items: open.filter((it) => !isPending(it)).map(item) },
    {
      title: 'Closed, with no CAD receipt',
      items: closedUnconfirmed.map((it) => ({ id: it.incidentId, title: live.board.incidents.get(it.incidentId)?.number ?? 'Receipt owed', aside: timer(it.flaggedSince ?? ''), detail: it.problem })),
    },
  ];
  const head = h('div', { class: 'rail-head' }, button('New incident', startNew, { key: KEYS.newIncident }));
  return h('div', { class: 'railed' }, rail('dispatch', id, groups, head),
    (id === 'new' && newIncident())
    || (id && h(DispatchScreen, { key: id, id, sending, owesReceipt: Boolean(flagged.get(id)?.flaggedSince) }))
    || h('div', { class: 'idle' }, icon('pin'), h('h2', null, words.count(open.length, 'open incident')), h('p', null, 'The most urgent is at the top. Alt+↓ opens it.')));
}

/** @param {Incident} incident @param {boolean} cadFailing @returns {Item} */
function incidentItem(incident, cadFailing) {
  const call = live.board.calls.get(incident.callIds[0]);
  const found = sceneOf(call, incident);
  const scene = (found?.state === 'SUGGESTED' || found?.incidentId === incident.id) && found;
  return {
    id: incident.id,
    title: incident.number,
    aside: timer(incident.waitingSince),
    detail: words.incidentPlace(incident) ?? (call ? words.place(call.caller) : 'No place'),
    tags: [
      priorityTag(incident, `${incident.typeCode} · `),
      changeTags(incident),
      sealTag(incident),
      scene && tag('info', sceneName(scene), 'pin'),
      incident.contact === 'N' && tag('plain', 'Contact N'),
      incident.onSceneAt && tag('good', 'On scene', 'check'),
      incident.requests.filter((request) => !request.doneBy).map((request) => tag('caution', REQUESTS[request.kind].title)),
      cadFailing && tag('caution', 'Not in CAD', 'warning'),
    ],
  };
}

function startNew() {
  go('dispatch', 'new');
  focus.moveTo('new incident text');
}

function newIncident() {
  return scroller('New incident', 'page', panel({ title: 'New incident', class: 'narrow incident' }, h(Form, {
    id: 'new incident',
    submit: 'Open it',
    onSubmit: (values) => post('/incidents', values).then(({ id }) => go('dispatch', id)),
    fields: [
      typeCodeField({ label: 'Type', key: KEYS.note }),
      { name: 'priority', label: 'Priority' },
      { name: 'address', label: 'Address', isPlace: true },
      { name: 'callbackNumber', label: 'Callback number' },
      { name: 'text', label: 'What is happening', type: 'lines', required: true },
    ],
  })));
}
