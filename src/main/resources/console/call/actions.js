/** @import { Key } from '../state/keys.js' */
/** @import { Call, Callback, Incident } from '../types.js' */
import { h } from '../lib/preact.js';
import { act, path, post } from '../state/api.js';
import { isOpen } from '../logic/board.js';
import { sendQueue } from '../state/drafts.js';
import { focus } from '../state/focus.js';
import { KEYS } from '../state/keys.js';
import { button, callout, choices, disclosure, panel, row } from '../ui/controls.js';
import { Form } from '../ui/form.js';
import * as words from '../words.js';
import { directory } from './third-party.js';

const RECORD_PROBLEMS = {
  WRONG_ADDRESS: 'Wrong address',
  NO_RECORD: 'No record',
  WRONG_NAME: 'Wrong name',
  WRONG_NUMBER: 'Wrong number',
  WRONG_CLASS: 'Wrong class of service',
  MISROUTED: 'Misrouted',
  OTHER: 'Something else',
};

const DISPOSITIONS = {
  MISDIAL: 'Misdial',
  UNINTENTIONAL: 'Unintentional',
  NON_EMERGENCY: 'Non-emergency',
  TRANSFERRED: 'Transferred',
  ABUSIVE: 'Abusive',
  PRANK: 'Suspected prank',
};

/** What a call taker can say of a call, and do about it. @param {Call} call @param {Incident | undefined} incident @param {Callback | undefined} callback */
export function actionsPanel(call, incident, callback) {
  const route = path`/calls/${call.id}`;
  const connected = call.answeredAt && !call.endedAt;
  /** It waits out an outage, behind the card's answers. @param {string} action @param {string} label @param {Record<string, string>} body */
  const record = (action, label, body) => {
    if (!sendQueue.writes.some((it) => it.subject === route && it.label === label)) {
      sendQueue.add({ subject: route, route: `${route}/${action}`, body, label });
    }
  };
  /** @param {Call['marks'][number]} mark @param {string} label @param {Key} key */
  const marker = (mark, label, key) => button(label, () => {
    // The place that is verified is the one being typed, if one is.
    if (mark === 'ADDRESS_VERIFIED') {
      focus.finish();
    }
    record('marks', label, { mark });
  }, { key, done: call.marks.includes(mark) });
  return panel({ title: 'This call', class: 'actions' },
    h('div', { class: 'pad' },
      marker('ADDRESS_VERIFIED', 'Place verified', KEYS.verified),
      marker('EMERGENCY', 'Emergency', KEYS.emergency),
      marker('UNSAFE_TO_SPEAK', 'Unsafe to speak', KEYS.unsafe),
      marker('SUSPECT_ON_LINE', 'Suspect on line', KEYS.suspect),
      !call.incidentId && button('Open a 952', () => act(`${route}/952`), { key: KEYS.unknownTrouble }),
      button('Ambulance', () => record('ambulance', 'Ambulance', {}), { key: KEYS.ambulance, done: incident?.requests.some(({ kind }) => kind === 'AMBULANCE') }),
      connected && marker('FINISHED', 'Finished', KEYS.finished),
      !call.endedAt && call.lookup !== 'NOT_911' && button('Rebid', () => act(`${route}/rebid`), { key: KEYS.rebid })),
    row(
      directory(call, callback),
      call.endedAt && !(callback && isOpen(callback)) && disclosure('Ring back', KEYS.ringBack, ringBack(call)),
      (call.answeredAt || call.endedAt) && [
        picker(call, 'outcome', call.endedAt || call.outcome ? words.OUTCOMES : { OPEN_LINE: words.OUTCOMES.OPEN_LINE }, KEYS.outcome),
        picker(call, 'disposition', call.answeredAt ? DISPOSITIONS : { PRANK: DISPOSITIONS.PRANK }, KEYS.disposition),
      ],
      call.lookup !== 'PENDING' && disclosure('Wrong record', KEYS.wrongRecord, recordReport(call))));
}

/** @param {Call} call @param {'outcome' | 'disposition'} field @param {Record<string, string>} labels @param {Key} key */
function picker(call, field, labels, key) {
  return disclosure(words.named(field), key, choices('It was', Object.entries(labels).map(([value, label]) =>
    ({ label, chosen: call[field] === value, choose: () => act(path`/calls/${call.id}/${field}`, { [field]: value }) })), key));
}

/** @param {Call} call */
function ringBack({ id, caller }) {
  const own = caller.callable ? words.number(caller.callbackNumber) : '';
  return h(Form, {
    id: `ring ${id}`,
    look: 'line',
    submit: 'Ring',
    fields: [{ name: 'number', label: 'Number to ring', value: own, required: true, key: KEYS.ringBack }],
    onSubmit: ({ number }) => post(path`/calls/${id}/callbacks`, number === own ? {} : { number }),
  });
}

/** @param {Call} call */
function recordReport(call) {
  return call.recordReported ? callout('good', 'It is in the list for the provider.') : h(Form, {
    id: `record ${call.id}`,
    submit: 'Report',
    onSubmit: (values) => post(path`/calls/${call.id}/record-report`, values),
    fields: [
      { name: 'problem', label: 'Problem', options: RECORD_PROBLEMS, value: call.lookup === 'FOUND' ? 'WRONG_ADDRESS' : 'NO_RECORD', key: KEYS.wrongRecord },
      { name: 'correction', label: 'What is right' },
    ],
  });
}
