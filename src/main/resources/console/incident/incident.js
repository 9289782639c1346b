/** @import { Call, Incident } from '../types.js' */
/** @import { Field } from '../ui/form.js' */
import { h } from '../lib/preact.js';
import { path, post } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { may } from '../state/session.js';
import { callout, disclosure, facts, panel, row, tag } from '../ui/controls.js';
import { entries } from '../ui/entries.js';
import { Form, lineForm } from '../ui/form.js';
import * as words from '../words.js';
import { casework, owedReports } from './casework.js';
import { typeCodeField } from './type-code.js';

const URGENT = 2;

/** @param {Incident} incident */
export function priorityTag({ priority }, before = '') {
  return tag(priority <= URGENT ? 'danger' : 'info', `${before}Priority ${priority}`);
}

/** @param {{sealed?: boolean, erased?: boolean}} record */
export function sealTag({ sealed, erased }) {
  return sealed && tag('caution', erased ? 'Erased' : 'Sealed');
}

/** @param {Incident} incident */
export function incidentPanel(incident) {
  const route = path`/incidents/${incident.id}`;
  const open = incident.status !== 'CLOSED';
  return panel({ title: `Incident ${incident.typeCode}`, class: 'incident', aside: [sealTag(incident), !open && tag('plain', 'Closed'), priorityTag(incident)] },
    incident.warning && callout('danger', incident.warning),
    owedReports(incident),
    facts({
      Contact: incident.contact,
      Officers: incident.officers,
      Calls: incident.callIds.length > 1 && incident.callIds.length,
      Dispatched: incident.dispatchedAt && words.moment(incident.dispatchedAt),
      Opened: words.moment(incident.openedAt),
      'On scene': incident.onSceneAt && words.moment(incident.onSceneAt),
      Record: may('SUPERVISE') && h('small', { class: 'mono prose' }, incident.id),
    }),
    lineForm(`note ${incident.id}`, 'Add what was said', 'Add', (text) => post(`${route}/supplements`, { text }), KEYS.note),
    entries([{ at: incident.openedAt, text: incident.text, by: incident.openedBy }, ...incident.supplements]),
    row(
      disclosure('Change', KEYS.amend, amendment(incident)),
      casework(incident),
      open && disclosure('Close', KEYS.close,
        lineForm(`close ${incident.id}`, 'Reason for closing', 'Close it', (reason) => post(`${route}/close`, { reason, revision: incident.revision }), KEYS.close))));
}

/** Only what was changed is sent: a field that a person sets no longer follows the rules. @param {Incident} incident */
function amendment(incident) {
  /** @type {Field[]} */
  const fields = [
    typeCodeField({ label: 'Type', value: incident.typeCode, key: KEYS.amend }),
    { name: 'priority', label: 'Priority', value: String(incident.priority) },
    { name: 'contact', label: 'Contact', value: incident.contact, options: { Y: 'Y: dispatch', N: 'N: do not' } },
    { name: 'address', label: 'Address', value: incident.address ?? '' },
    { name: 'callbackNumber', label: 'Callback number', value: incident.callbackNumber ?? '' },
  ];
  /** @param {Record<string, string>} values */
  const onSubmit = (values) => post(path`/incidents/${incident.id}/amend`, {
    ...Object.fromEntries(fields.filter(({ name, value }) => values[name] !== value).map(({ name }) => [name, values[name]])),
    revision: incident.revision,
  });
  return h(Form, { id: `amend ${incident.id}`, fields, submit: 'Change it', onSubmit });
}

/** @param {Call} call */
export function newIncidentPanel(call) {
  return panel({ title: 'No incident yet', class: 'incident' }, disclosure('Open one', KEYS.note, h(Form, {
    id: `open ${call.id}`,
    submit: 'Open an incident',
    onSubmit: (values) => post('/incidents', { ...values, callId: call.id }),
    fields: [
      { name: 'text', label: 'What is happening', type: 'lines', required: true, key: KEYS.note },
      typeCodeField({ label: 'Type' }),
      { name: 'priority', label: 'Priority' },
      { name: 'address', label: 'Another address' },
    ],
  })));
}
