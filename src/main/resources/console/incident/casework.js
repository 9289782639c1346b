// What follows an incident, open or closed: its final code, and its arrests.
/** @import { Incident } from '../types.js' */
import { h } from '../lib/preact.js';
import { path, post } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { now } from '../state/live.js';
import { callout, disclosure } from '../ui/controls.js';
import { Form, lineForm } from '../ui/form.js';
import * as words from '../words.js';
import { instant, local } from '../zone.js';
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
    disclosure('Arrest', KEYS.arrest, h(Form, {
      id: `arrest ${id}`,
      submit: 'Record',
      onSubmit: ({ name, at }) => post(`${route}/arrests`, { name, at: instant(at) }),
      fields: [
        { name: 'name', label: 'Who was arrested', required: true, key: KEYS.arrest },
        { name: 'at', label: 'Time of the arrest', type: 'datetime-local', required: true, value: local(now()).typed },
      ],
    })),
  ];
}

/** The reports that the pretrial service is still owed. The key is the first one's. @param {Incident} incident @param {boolean} mayConfirm */
export function owedReports({ id, arrests }, mayConfirm) {
  return arrests.filter((arrest) => !arrest.sentAt).map(({ number, name, dueAt }, at) => {
    const late = now() > Date.parse(dueAt);
    return callout(late ? 'danger' : 'caution',
      h('p', null, `The pretrial report on ${name} ${late ? 'was' : 'is'} due at ${words.moment(dueAt)}.`),
      mayConfirm && lineForm(`pretrial ${id} ${number}`, at === 0 ? 'How it was sent' : `How the one on ${name} was sent`, 'Confirm',
        (how) => post(path`/incidents/${id}/pretrial-sent`, { arrest: number, how }), at === 0 ? KEYS.pretrial : undefined));
  });
}
