/** @import { Call, Callback, Incident } from '../types.js' */
import { incidentPanel } from '../incident/incident.js';
import { useEffect } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { turnsOf } from '../logic/transcript.js';
import { concerns } from '../logic/board.js';
import { callIsRecordFrom } from '../logic/record.js';
import { isText } from '../logic/texts.js';
import { mapPanel } from '../map/map.js';
import { notePanel } from '../places/notes.js';
import { ScenePanel } from '../places/scene.js';
import { useReadOnly } from '../record/read-only.js';
import { callRecord } from '../record/record-page.js';
import { href } from '../state/address.js';
import { path } from '../state/api.js';
import { focusedField } from '../state/focus.js';
import { live } from '../state/live.js';
import { Leftovers } from '../ui/leftovers.js';
import { useRecord } from '../ui/records.js';
import { may } from '../state/session.js';
import { panel, scroller } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { entries } from '../ui/entries.js';
import { actionsPanel } from './actions.js';
import { callbackPanel } from './callback.js';
import { Card } from './card.js';
import { conversationPanel } from './conversation.js';
import { HistoryRecords } from './history-records.js';
import { OpenIncident } from './open-incident.js';
import { pop } from './pop.js';
import { opening, prompts } from './prompts.js';
import { Recall } from './recall.js';
import { hasThirdParty, nextDoor, referralsPanel } from './third-party.js';

/**
 * All of one call, live or long over.
 *
 * @param {{id: string, lookedUp?: boolean, asRecord?: boolean}} props As a record, even while it is going on.
 */
export function CallScreen({ id, lookedUp = false, asRecord }) {
  const found = useRecord(live.board.calls, 'calls', id);
  const incidentId = found.data?.incidentId;
  const incident = useRecord(live.board.incidents, 'incidents', incidentId).data;
  const stored = useData(incidentId && path`/callbacks?incidentId=${incidentId}`).data?.items ?? [];
  const callbacks = new Map([...[...stored].reverse(), ...live.board.callbacksOf(incidentId, id)].map((it) => [it.id, it]));
  const call = found.data;
  const own = [...callbacks.values()].filter((it) => call && concerns(it, call));
  const { readOnly, add } = useReadOnly((visit) => (call ? callIsRecordFrom(call, incident, own, visit) : Infinity), lookedUp, asRecord);
  if (!call) {
    return h('div', { class: 'page' }, whenLoaded(found, () => null));
  }
  return readOnly ? callRecord(call, incident, own, add) : screen(call, incident, own);
}

/** Brings the top of its column into sight when something there changes, unless that would move a field in use. @param {{needs: string}} props */
function Attention({ needs }) {
  useEffect(() => {
    const column = document.querySelector('.doing');
    if (!column?.contains(focusedField() ?? null)) {
      column?.scrollTo(0, 0);
    }
  }, [needs]);
  return null;
}

/** @param {Call} call @param {Incident | undefined} incident @param {Callback[]} callbacks Oldest first. */
function screen(call, incident, callbacks) {
  const callback = callbacks.at(-1);
  const takes = may('TAKE_CALLS');
  const review = may('SUPERVISE') && call.endedAt && h('a', { href: href('supervise', 'reviews', call.id) }, 'Review');
  const record = call.endedAt && h('a', { href: href('search', 'call', call.id, 'record') }, 'Record');
  const talking = call.endedAt ? callback?.state === 'DIALLING' && Boolean(callback.result) : Boolean(call.answeredAt) && !call.handedOver;
  return h('div', { class: 'call-screen' },
    pop(call, incident),
    scroller('What to do', 'stack doing',
      h(Attention, { needs: [callback?.state, callback?.result, turnsOf(call.transcript).length, call.prompts.map((it) => it.kind), call.referrals.map((it) => it.state)].join() }),
      h(Leftovers, null),
      hasThirdParty(call) && referralsPanel(call),
      takes && callback && callbackPanel(callback, call.caller.source === 'PBX'),
      takes && !isText(call) && nextDoor(call, callback),
      takes && prompts(call),
      !hasThirdParty(call) && referralsPanel(call),
      conversationPanel(call, takes && talking),
      takes && isText(call) && nextDoor(call, callback),
      h(ScenePanel, { call, incident }),
      takes && actionsPanel(call, incident, callback)),
    scroller('What to record', 'stack recording',
      opening(call),
      h(Card, { route: path`/calls/${call.id}/card`, call, incident })),
    scroller('What is known', 'knowing',
      h('div', { class: 'stack' },
        mapPanel(call),
        may('PLAY_RECORDINGS') && h(Recall, { call, callbacks }),
        h(OpenIncident, { call, incident }),
        incident && incidentPanel(incident)),
      h('div', { class: 'stack' },
        may('READ_HISTORY') && h(HistoryRecords, { call }),
        notePanel(call, incident),
        panel({ title: 'Timeline', class: 'timeline', aside: [record, review] }, entries(call.timeline)))));
}
