/** @import { Api } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { post, withQuery } from '../state/api.js';
import { callout, facts, panel } from '../ui/controls.js';
import { Form } from '../ui/form.js';

const DATES = { '': 'As the file shows', 'month-first': 'Month first', 'day-first': 'Day first' };

/** A file is checked first, and imported at the second press. */
export function NotesImport() {
  const [file, setFile] = useState(/** @type {File | undefined} */ (undefined));
  const [last, setLast] = useState(/** @type {{result: Api['NoteFileNoteImport'], stored: boolean} | undefined} */ (undefined));
  const stored = last?.stored === false;
  /** @param {Event} event */
  const onChange = (event) => {
    setFile(/** @type {HTMLInputElement} */ (event.target).files?.[0]);
    setLast(undefined);
  };
  /** @param {Record<string, string>} values */
  const onSubmit = async ({ dates }) => {
    if (!file) {
      throw new Error('Choose a file first.');
    }
    setLast({ result: await post(withQuery('/notes/import', { dryRun: String(!stored), dates }), file), stored });
  };
  return panel({ title: 'Import notes', class: 'narrow' },
    callout('info', 'Send a CSV or Excel file with the headings Note, and Address or Phone. It may also have Unit, City, Kind, Expires, Author and Hold.'),
    h('div', { class: 'field' }, h('label', { for: 'notes-file' }, 'The file'), h('input', { id: 'notes-file', type: 'file', onChange })),
    last && outcome(last.result, last.stored),
    h(Form, { id: 'import notes', keep: true, submit: stored ? 'Import them' : 'Check the file', fields: [{ name: 'dates', label: 'Dates', options: DATES }], onSubmit }));
}

/** @param {Api['NoteFileNoteImport']} result @param {boolean} stored */
function outcome({ rows, added, updated, holding, rejected, rejects, warnings, examples }, stored) {
  return h('div', { class: 'stack', role: 'status' },
    facts({ Rows: rows, Rejected: rejected, 'Hold callbacks': holding, ...stored && { Added: added, Updated: updated } }),
    h('ul', { 'aria-label': 'As they were understood' }, examples.map((text) => h('li', null, text))),
    warnings.map((text) => callout('info', text)),
    rejects.length > 0 && callout('caution', rejects.map((text) => h('p', null, text))));
}
