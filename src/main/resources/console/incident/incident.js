/** @import { Incident } from '../types.js' */
/** @import { Field } from '../ui/form.js' */
import { h } from '../lib/preact.js';
import { href } from '../state/address.js';
import { path, post } from '../state/api.js';
import { sendQueue } from '../state/drafts.js';
import { KEYS } from '../state/keys.js';
import { may } from '../state/session.js';
import { disclosure, facts, panel, row, tag } from '../ui/controls.js';
import { entries } from '../ui/entries.js';
import { Form } from '../ui/form.js';
import * as words from '../words.js';
import { casework, owedReports } from './casework.js';
import { Close } from './close.js';
import { typeCodeField } from './type-code.js';

const URGENT = 2;

/** @type {Record<string, string>} */
const CLEARED_AS = { priority: 'PRIORITY', address: 'ADDRESS', callbackNumber: 'CALLBACK_NUMBER' };

const CHANGES = { REOPENED: 'Reopened', HELP_ASKED: 'Pressed #', RAISED: 'Raised', MOVED: 'Place changed' };

/** @param {Incident} incident */
export function priorityTag({ priority }, before = '') {
  return tag(priority <= URGENT ? 'danger' : 'info', `${before}Priority ${priority}`);
}

/** @param {{sealed?: boolean, erased?: boolean}} record */
export function sealTag({ sealed, erased }) {
  return sealed && tag('caution', erased ? 'Erased' : 'Sealed');
}

/** What has changed since a dispatcher acted. @param {Incident} incident */
export function changeTags({ changes }) {
  return changes.map(({ kind }) => tag('danger', CHANGES[kind], 'warning'));
}

/**
 * What must be in sight comes first, and the whole record last.
 *
 * @param {Incident} incident
 * @param {boolean} [toRead] A dispatcher reads the summary before writing, and a call taker writes first.
 */
export function incidentPanel(incident, toRead) {
  const open = incident.status !== 'CLOSED';
  const keeps = may('KEEP_INCIDENTS');
  const aside = [sealTag(incident), !open && tag('plain', 'Closed'), priorityTag(incident)];
  const routine = incident.supplements.filter((it) => it.kind === 'ROUTINE');
  const opening = { at: incident.openedAt, text: incident.text, by: incident.openedBy };
  return panel({ title: `Incident ${incident.typeCode} · ${incident.number}`, class: 'incident', aside },
    owedReports(incident, keeps),
    keeps && row(
      open && disclosure('Change', KEYS.amend, amendment(incident)),
      casework(incident),
      open && disclosure('Close', KEYS.close, h(Close, { key: incident.id, incident }))),
    toRead && summary(incident),
    keeps && noteForm(incident),
    !toRead && summary(incident),
    facts({
      Contact: incident.contact,
      Officers: incident.officers,
      Opened: words.moment(incident.openedAt),
      Dispatched: incident.dispatchedAt && words.moment(incident.dispatchedAt),
      'On scene': incident.onSceneAt && words.moment(incident.onSceneAt),
      Arrested: incident.arrests.map(({ name, at }) => `${name}, ${words.moment(at)}`).join('; '),
      Record: may('SUPERVISE') && h('a', { href: href('search', 'incident', incident.id, 'record') }, h('small', { class: 'mono prose' }, incident.id)),
    }),
    entries([opening, ...incident.supplements.filter((it) => it.kind !== 'ROUTINE')]),
    routine.length > 0 && disclosure('Routine supplements', undefined, entries(routine)));
}

/** To be read aloud. @param {Incident} incident */
function summary(incident) {
  return h('dl', { class: 'summary' }, incident.summary.map(({ label, text }) =>
    [h('dt', { class: label }, words.named(label)), h('dd', { class: label }, text)]));
}

/** Enter adds it, and Shift+Enter starts another line. @param {Incident} incident */
function noteForm(incident) {
  /** @param {KeyboardEvent} event */
  const onKeyDown = (event) => {
    if (event.key === 'Enter' && !event.shiftKey && !event.isComposing && event.target instanceof HTMLTextAreaElement) {
      event.preventDefault();
      event.target.form?.requestSubmit();
    }
  };
  const id = `note ${incident.id}`;
  return h('div', { class: 'narrative', onKeyDown }, h(Form, {
    key: id,
    id,
    look: 'line',
    submit: 'Add',
    fields: [{ name: 'text', label: 'Add what was said', type: 'lines', required: true, key: KEYS.note }],
    onSubmit: ({ text }) => addNote(incident, text),
  }));
}

/** Only what was changed is sent: a field that a person sets no longer follows the rules. @param {Incident} incident */
function amendment(incident) {
  const hint = incident.callIds.length > 0 ? 'Blank: the call’s own.' : undefined;
  /** @type {Field[]} */
  const fields = [
    typeCodeField({ label: 'Type', value: incident.typeCode, key: KEYS.amend }),
    { name: 'priority', label: 'Priority', value: String(incident.priority) },
    { name: 'contact', label: 'Contact', value: incident.contact, options: { Y: 'Y: dispatch', N: 'N: do not' } },
    { name: 'address', label: 'Place', value: incident.address ?? '', hint, isPlace: true },
    { name: 'callbackNumber', label: 'Callback number', value: incident.callbackNumber ?? '', hint },
  ];
  /** @param {Record<string, string>} values */
  const onSubmit = (values) => {
    const changed = fields.filter(({ name, value }) => values[name] !== value).map(({ name }) => name);
    return post(path`/incidents/${incident.id}/amend`, {
      ...Object.fromEntries(changed.map((name) => [name, values[name]])),
      clear: changed.filter((name) => !values[name].trim()).map((name) => CLEARED_AS[name]),
      revision: incident.revision,
    });
  };
  return h(Form, { id: `amend ${incident.id}`, fields, submit: 'Change it', onSubmit });
}

/** It is kept until the server has it. @param {Incident} incident @param {string} text */
export function addNote({ id }, text) {
  sendQueue.add({ subject: id, route: path`/incidents/${id}/supplements`, body: { text }, label: text });
}
