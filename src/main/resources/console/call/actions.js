/** @import { Key } from '../state/keys.js' */
/** @import { Call } from '../types.js' */
import { h } from '../lib/preact.js';
import { act, path, post } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { button, callout, choices, disclosure, panel } from '../ui/controls.js';
import { Form } from '../ui/form.js';
import * as words from '../words.js';

const RECORD_PROBLEMS = {
  WRONG_ADDRESS: 'Wrong address',
  NO_RECORD: 'No record',
  WRONG_NAME: 'Wrong name',
  WRONG_NUMBER: 'Wrong number',
  WRONG_CLASS: 'Wrong class of service',
  MISROUTED: 'Misrouted',
  OTHER: 'Something else',
};

/** What a call taker can say of a call. @param {Call} call */
export function actionsPanel(call) {
  const route = path`/calls/${call.id}`;
  const connected = call.answeredAt && !call.endedAt;
  /** @param {string} mark @param {string} label @param {Key} key */
  const marker = (mark, label, key) => button(label, () => act(`${route}/marks`, { mark }), { key, done: call.marks.includes(mark) });
  return panel({ title: 'This call', class: 'actions' },
    h('div', { class: 'pad' },
      marker('ADDRESS_VERIFIED', 'Place verified', KEYS.verified),
      marker('EMERGENCY', 'Emergency', KEYS.emergency),
      marker('UNSAFE_TO_SPEAK', 'Unsafe to speak', KEYS.unsafe),
      marker('SUSPECT_ON_LINE', 'Suspect on line', KEYS.suspect),
      connected && marker('FINISHED', 'Finished', KEYS.finished),
      !call.endedAt && button('Rebid', () => act(`${route}/rebid`), { key: KEYS.rebid })),
    (call.answeredAt || call.endedAt) && disclosure('Outcome', KEYS.outcome,
      choices('It was', Object.entries(words.OUTCOMES).map(([outcome, label]) =>
        ({ label, chosen: call.outcome === outcome, choose: () => act(`${route}/outcome`, { outcome }) })), KEYS.outcome)),
    call.lookup !== 'PENDING' && disclosure('Wrong or missing record', KEYS.wrongRecord, recordReport(call)));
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
