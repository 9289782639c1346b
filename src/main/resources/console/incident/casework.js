// What follows an incident, open or closed: its final code, and its arrests.
/** @import { Incident } from '../types.js' */
import { h } from '../lib/preact.js';
import { path, post } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { now } from '../state/live.js';
import { callout, disclosure, row } from '../ui/controls.js';
import { Form, lineForm } from '../ui/form.js';
import * as words from '../words.js';
import { typeCodeField } from './type-code.js';

const REASONS = { '': 'None needed', NO_DOMESTIC_RELATIONSHIP: 'No domestic relationship', NO_ASSAULT: 'No assault', OTHER: 'Another reason' };

/** @param {Incident} incident */
export function casework({ id, typeCode, revision }) {
  const route = path`/incidents/${id}`;
  return [
    disclosure('Recode', KEYS.recode, h(Form, {
      id: `recode ${id}`,
      submit: 'Recode it',
      onSubmit: (values) => post(`${route}/recode`, { ...values, revision }),
      fields: [
        typeCodeField({ label: 'Final code', value: typeCode, key: KEYS.recode }),
        { name: 'reason', label: 'Why it is not domestic', options: REASONS },
        { name: 'note', label: 'Note' },
      ],
    })),
    disclosure('Arrest', KEYS.arrest, lineForm(`arrest ${id}`, 'Who was arrested', 'Record', (name) => post(`${route}/arrests`, { name }), KEYS.arrest)),
  ];
}

/** The reports that the pretrial service is still owed. @param {Incident} incident */
export function owedReports({ id, arrests }) {
  return arrests.filter((arrest) => !arrest.sentAt).map(({ number, name, dueAt }) => {
    const late = now() > Date.parse(dueAt);
    return callout(late ? 'danger' : 'caution',
      h('p', null, `The pretrial report on ${name} ${late ? 'was' : 'is'} due at ${words.moment(dueAt)}.`),
      row(lineForm(`pretrial ${id} ${number}`, 'How it was sent', 'Confirm',
        (how) => post(path`/incidents/${id}/pretrial-sent`, { arrest: number, how }), KEYS.pretrial)));
  });
}
