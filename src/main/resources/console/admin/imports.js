/** @import { Api } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { go } from '../state/address.js';
import { path, post } from '../state/api.js';
import { callout, panel, table, tag } from '../ui/controls.js';
import { Listing, useData } from '../ui/data.js';
import { Confirmed } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import * as words from '../words.js';
import { CancelUpload, DryRun } from './dry-run.js';
import { sendInParts } from './parts.js';

/** @param {{path: string[]}} props */
export function Imports({ path: [uploadId] }) {
  return [
    uploadId ? h(DryRun, { key: uploadId, id: uploadId }) : h(Upload, null),
    h(Unfinished, { except: uploadId }),
    panel({ title: 'Earlier imports' }, h(Listing, {
      route: '/history/batches',
      everyMillis: 2000,
      whenEmpty: 'Nothing has been imported.',
      columns: {
        File: (batch) => batch.file,
        When: (batch) => `${words.moment(batch.startedAt)} by ${batch.by}`,
        Records: (batch) => batch.incidents.toLocaleString(),
        Domestic: (batch) => batch.domestic.toLocaleString(),
        State: state,
        Change: (batch) => ['DONE', 'IMPORTING', 'STOPPED'].includes(batch.state) && h(Confirmed, {
          label: 'Undo',
          warning: `No history check will find the records of ${batch.file} any more.`,
          onConfirm: () => post(`/history/batches/${batch.id}/undo`),
        }),
      },
    })),
  ];
}

/** One person's upload can hold up another's, so everyone's are listed. @param {{except: string | undefined}} props */
function Unfinished({ except }) {
  const fetched = useData('/history/uploads', { everyMillis: 2000 });
  /** @type {Api['UploadsSummary'][]} */
  const all = fetched.data?.items ?? [];
  const others = all.filter(({ id }) => id !== except);
  return others.length > 0 && panel({ title: 'Unfinished uploads' }, table(others, {
    File: (upload) => upload.file,
    By: (upload) => upload.by,
    State: (upload) => tag('plain', upload.queued ? 'Waiting its turn' : words.named(upload.stage)),
    Change: (upload) => h(CancelUpload, { key: upload.id, upload, onCancelled: fetched.reload }),
  }, ''));
}

/** @param {Api['Batch']} batch */
function state({ state: now, done, rows }) {
  return now === 'STOPPED'
    ? [tag('caution', 'Stopped', 'warning'), h('p', { class: 'soft' }, `Only ${done.toLocaleString()} of ${words.count(rows, 'row')} are in. Send the file again to finish.`)]
    : tag(now === 'DONE' ? 'good' : 'plain', words.named(now));
}

function Upload() {
  const [file, setFile] = useState(/** @type {File | undefined} */ (undefined));
  const [sent, setSent] = useState(0);
  /** @param {Record<string, string>} values */
  const send = async ({ kind }) => {
    if (!file) {
      throw new Error('Choose a file first.');
    }
    const { id } = await post('/history/uploads', { file: file.name });
    await sendInParts(file, (offset) => path`/history/uploads/${id}/parts?offset=${String(offset)}`, setSent);
    await post(path`/history/uploads/${id}/check`, { kind });
    go('admin', 'import', id);
  };
  return panel({ title: 'Import history', class: 'narrow' },
    callout('info', 'Send an export from the CAD or the court, as CSV or Excel. A dry run comes first, and nothing is imported until you say.'),
    h('div', { class: 'field' },
      h('label', { for: 'export' }, 'The export'),
      h('input', { id: 'export', type: 'file', onChange: (/** @type {Event} */ event) => setFile(/** @type {HTMLInputElement} */ (event.target).files?.[0]) })),
    h(Form, {
      id: 'import',
      submit: 'Check the file',
      fields: [{ name: 'kind', label: 'It holds', options: { INCIDENTS: 'Incidents', ORDERS: 'Protection orders' } }],
      onSubmit: send,
    }),
    sent > 0 && h('progress', { value: sent, max: file?.size, 'aria-label': 'Sent' }));
}
