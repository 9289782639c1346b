/** @import { Api } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { href } from '../state/address.js';
import { act, path, post, url } from '../state/api.js';
import { button, callout, disclosure, facts, panel, table } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { Confirmed } from '../ui/dialog.js';
import { useDraft } from '../ui/form.js';
import * as words from '../words.js';
import { corrected, MappingFields } from './mapping.js';

/** @typedef {Api['Mapping']} Mapping */
/** @typedef {Api['Overlap']} Overlap */
/** @typedef {Api['Survey']} Survey */
/** @typedef {Api['UploadsUpload']} Upload */

/** @type {Record<string, string>} */
const CHANGES = {
  RECODED: 'Replaced: no longer domestic',
  ENDED: 'Replaced: the order ends sooner',
  MOVED: 'Replaced: it loses an address, a position or a number',
  KEPT: 'Kept: another record has the same id',
};
const ROWS_STAY = 'Any rows that were already imported stay, and can be undone under Earlier imports.';
const GONE = 'This upload is gone, as it is after a restart, 12 hours or many newer ones. The list below shows whether it was imported. '
  + 'If it stopped part-way, send the file again, and it goes on from there.';

/** How often an upload is asked after, in the stages that can change by themselves. @type {Record<string, number | undefined>} */
const EVERY_MILLIS = { CHECKING: 500, IMPORTING: 500, DONE: 2000 };

/** @param {{id: string}} props */
export function DryRun({ id }) {
  const route = path`/history/uploads/${id}`;
  const [everyMillis, setEveryMillis] = useState(EVERY_MILLIS.CHECKING);
  const [corrections, setCorrections] = useDraft(`corrections ${id}`);
  const fetched = useData(route, { everyMillis });
  const head = { title: fetched.data?.file ?? 'Import', aside: h('a', { href: href('admin', 'import') }, 'Import another file'), class: 'dry-run' };
  if (fetched.status === 404) {
    return panel(head, callout('caution', GONE));
  }
  return panel(head, whenLoaded(fetched, (/** @type {Upload} */ upload) => {
    const { stage, survey, mapping } = upload;
    if (everyMillis !== EVERY_MILLIS[stage]) {
      setEveryMillis(EVERY_MILLIS[stage]);
    }
    const isCorrected = Object.keys(corrections).length > 0;
    const isOpen = mapping && ['READY', 'STUCK'].includes(stage);
    const mayImport = stage === 'READY' && !isCorrected && survey && survey.rejected < survey.rows;
    const replaced = survey?.overlap?.replaced;
    const start = () => act(`${route}/import`).then(fetched.reload);
    const check = async () => {
      if (mapping && await act(`${route}/check`, { mapping: corrected(mapping, corrections) })) {
        setCorrections({});
        fetched.reload();
      }
    };
    return [
      h('div', { class: 'next-step' },
        h('div', { role: 'status' }, standing(upload, isCorrected)),
        isOpen && [
          button('Check again', check, { look: mayImport ? undefined : 'primary' }),
          button('Discard', () => setCorrections({}), { disabled: !isCorrected }),
          button(replaced ? `Import, and replace ${words.count(replaced, 'record')}` : 'Import', start, { look: mayImport ? 'primary' : undefined, disabled: !mayImport }),
        ],
        !['DONE', 'CANCELLED'].includes(stage) && h(CancelUpload, { key: 'cancel', upload, onCancelled: fetched.reload })),
      survey && !['CHECKING', 'IMPORTING'].includes(stage) && findings(survey, route),
      isOpen && h(MappingFields, { upload, mapping, corrections, onCorrections: setCorrections }),
    ];
  }));
}

/** @param {{upload: Pick<Upload, 'id' | 'file' | 'stage'>, onCancelled: () => void}} props */
export function CancelUpload({ upload: { id, file, stage }, onCancelled }) {
  return h(Confirmed, {
    label: 'Cancel',
    warning: `The server's copy of ${file} is deleted. ${stage === 'IMPORTING' ? ROWS_STAY : 'Nothing more is done with it.'}`,
    onConfirm: () => post(path`/history/uploads/${id}/cancel`).then(onCancelled),
  });
}

/** @param {Upload} upload @param {boolean} isCorrected */
function standing({ stage, done, problem, batch }, isCorrected) {
  if (problem) {
    return callout('danger', problem);
  }
  if (stage === 'READY') {
    return callout('info', isCorrected ? 'Check again, to see what your corrections do.' : 'This is a dry run. Nothing has been imported yet.');
  }
  if (stage === 'CANCELLED') {
    return callout('caution', `This upload was cancelled. ${ROWS_STAY}`);
  }
  if (stage === 'DONE') {
    return batch?.state === 'DONE'
      ? callout('good', 'It is imported, and every history check now sees it.')
      : callout('caution', 'This import has been undone. No history check sees it.');
  }
  return callout('info', `${words.named(stage)}: ${words.count(done, 'row')} so far.`);
}

/** @param {Survey} survey @param {string} route */
function findings(survey, route) {
  const { rows, incidents, domestic, rejected, earliest, latest } = survey;
  return [
    facts({ Rows: rows, Records: incidents, Domestic: domestic, Rejected: rejected, From: earliest?.slice(0, 10), To: latest?.slice(0, 10) }),
    survey.notes.map((note) => callout('caution', note)),
    survey.overlap && overlapping(survey.overlap),
    disclosure('Domestic rows, as they were understood', undefined, table(survey.examples, {
      Line: (it) => it.line, When: (it) => it.at.replace('T', ' '), Type: (it) => it.typeCode, Address: (it) => it.addresses.join('; '),
    }, 'There are none.')),
    rejected > 0 && disclosure('Rejected rows', undefined,
      table(survey.firstRejects, { Line: (it) => it.line, Why: (it) => it.reason }, ''),
      h('a', { href: url(`${route}/rejects`), download: 'rejected.csv' }, 'Download the rejected rows')),
  ];
}

/** @param {Overlap} overlap */
function overlapping({ replaced, kept, records }) {
  const more = replaced + kept - records.length;
  return records.length > 0 && [
    h('h3', null, 'What it does to the records that protect someone'),
    table(records, { Line: (it) => it.line, Record: (it) => it.id, Change: (it) => CHANGES[it.change] }, ''),
    more > 0 && h('p', null, `And ${words.count(more, 'more record')}.`),
  ];
}
