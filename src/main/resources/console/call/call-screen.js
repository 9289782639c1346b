/** @import { Call, Callback, Incident } from '../types.js' */
import { incidentPanel, newIncidentPanel } from '../incident/incident.js';
import { h } from '../lib/preact.js';
import { mapPanel } from '../map/map.js';
import { path } from '../state/api.js';
import { live } from '../state/live.js';
import { useRecord } from '../ui/records.js';
import { may } from '../state/session.js';
import { panel, scroller } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { entries } from '../ui/entries.js';
import { actionsPanel } from './actions.js';
import { callbackPanel } from './callback.js';
import { pop } from './pop.js';
import { prompts } from './prompts.js';
import { Recall } from './recall.js';
import { ttyPanel } from './tty.js';

/** All of one call, live or long over. @param {{id: string}} props */
export function CallScreen({ id }) {
  const found = useRecord(live.board.calls, 'calls', id);
  const incidentId = found.data?.incidentId;
  const incident = useRecord(live.board.incidents, 'incidents', incidentId).data;
  const stored = useData(incidentId && path`/callbacks?incidentId=${incidentId}`).data?.items ?? [];
  const callbacks = new Map([...[...stored].reverse(), ...live.board.callbacksOf(incidentId)].map((it) => [it.id, it]));
  return found.data ? screen(found.data, incident, [...callbacks.values()]) : h('div', { class: 'page' }, whenLoaded(found, () => null));
}

/** @param {Call} call @param {Incident | undefined} incident @param {Callback[]} callbacks Oldest first. */
function screen(call, incident, callbacks) {
  const callback = callbacks.at(-1);
  return h('div', { class: 'call-screen' },
    pop(call),
    scroller('What to do', 'stack doing',
      callback && callbackPanel(callback),
      prompts(call),
      ttyPanel(call),
      actionsPanel(call)),
    scroller('What to record', 'stack recording',
      incident ? incidentPanel(incident) : !call.incidentId && !call.test && newIncidentPanel(call)),
    scroller('What is known', 'stack knowing',
      mapPanel(call),
      may('PLAY_RECORDINGS') && h(Recall, { call, callbacks }),
      panel({ title: 'Timeline', class: 'timeline' }, entries(call.timeline))));
}
