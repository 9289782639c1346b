/** @import { Field } from '../ui/form.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { href } from '../state/address.js';
import { act, path, post, url } from '../state/api.js';
import { button, callout, disclosure, facts, panel, row, table } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { Form } from '../ui/form.js';
import * as words from '../words.js';

/** @typedef {{source: string, columns: Record<string, string[]>, dates?: string, blocks: boolean, blurred: boolean, town?: string, types: Record<string, string>}} Mapping */
/** @typedef {{type: string, code: string, rows: number}} Type */
/** @typedef {{replaced: number, kept: number, records: {line: string, id: string, change: string}[]}} Overlap */

/**
 * @typedef {object} Survey
 * @property {number} rows
 * @property {number} incidents
 * @property {number} domestic
 * @property {number} rejected
 * @property {string} [earliest]
 * @property {string} [latest]
 * @property {string[]} notes
 * @property {Type[]} types
 * @property {{line: string, at: string, typeCode: string, addresses: string[]}[]} examples
 * @property {{line: string, reason: string}[]} firstRejects
 * @property {Overlap} [overlap]
 */

/** @typedef {{id: string, file: string, stage: string, done: number, problem?: string, headings: string[], mapping?: Mapping, survey?: Survey}} Upload */

const COLUMNS = ['ID', 'DATE', 'TIME', 'ENDS', 'STATUS', 'TYPE', 'FIRST_TYPE', 'DOMESTIC', 'ADDRESS', 'HOUSE', 'STREET', 'CROSS_STREET',
  'UNIT', 'TOWN', 'STATE', 'LATITUDE', 'LONGITUDE', 'POINT', 'PHONE', 'NAME', 'FIRST_NAME', 'LAST_NAME'];
const CODES = { DOM: 'Domestic', VOP: 'Violated order', OTHER: 'Not domestic', UNDECIDED: 'Undecided: not counted' };
/** @type {Record<string, string>} */
const CHANGES = {
  RECODED: 'Replaced: no longer domestic',
  ENDED: 'Replaced: the order ends sooner',
  MOVED: 'Replaced: it loses an address, a position or a number',
  KEPT: 'Kept: another record has the same id',
};
const DATES = { '': 'Work it out', MONTH_FIRST: 'Month first', DAY_FIRST: 'Day first', YEAR_FIRST: 'Year first' };
const YES_OR_NO = { false: 'No', true: 'Yes' };
const MOST_OTHER_TYPES = 200;

/** @param {{id: string}} props */
export function DryRun({ id }) {
  const route = path`/history/uploads/${id}`;
  const [working, setWorking] = useState(true);
  const [corrected, setCorrected] = useState(false);
  const fetched = useData(route, { everyMillis: working ? 500 : undefined });
  const another = h('a', { href: href('admin', 'import') }, 'Import another file');
  return panel({ title: fetched.data?.file ?? 'Import', aside: another, class: 'dry-run' }, whenLoaded(fetched, (/** @type {Upload} */ upload) => {
    const { stage, survey, mapping } = upload;
    const busy = stage === 'CHECKING' || stage === 'IMPORTING';
    if (busy !== working) {
      setWorking(busy);
    }
    const again = () => {
      setCorrected(false);
      fetched.reload();
    };
    return [
      h('div', { role: 'status' },
        busy && callout('info', `${words.named(stage)}: ${words.count(upload.done, 'row')} so far.`),
        upload.problem && callout('danger', upload.problem),
        stage === 'READY' && callout('info', corrected ? 'Check again, to see what your corrections do.' : 'This is a dry run. Nothing has been imported yet.'),
        stage === 'DONE' && callout('good', 'It is imported, and every history check now sees it.')),
      survey && !busy && findings(survey, route),
      stage === 'READY' && row(button(survey?.overlap?.replaced ? `Import, and replace ${words.count(survey.overlap.replaced, 'record')}` : 'Import', () => act(`${route}/import`).then(again), { look: 'primary', disabled: corrected })),
      mapping && ['READY', 'STUCK'].includes(stage)
        && h('div', { onInput: () => setCorrected(true) }, corrections(upload, mapping, (next) => post(`${route}/check`, { mapping: next }).then(again))),
    ];
  }));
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

/** @param {Upload} upload @param {Mapping} mapping @param {(mapping: Mapping) => unknown} check */
function corrections({ id, headings, survey }, mapping, check) {
  const all = survey?.types ?? [];
  const types = [...['UNDECIDED', 'DOM', 'VOP'].flatMap((code) => all.filter((it) => it.code === code)),
    ...all.filter((it) => it.code === 'OTHER').slice(0, MOST_OTHER_TYPES)];
  /** A field may be read from several columns. @param {string} column @returns {Field} */
  const columnField = (column) => {
    const now = mapping.columns[column] ?? [];
    const options = Object.fromEntries([[], now, ...headings.map((it) => [it])].map((it) => [JSON.stringify(it), it.join(' + ') || 'None']));
    return { name: column, label: `Column: ${column.toLowerCase().replace('_', ' ')}`, options, value: JSON.stringify(now) };
  };
  /** @type {Field[]} */
  const fields = [
    ...types.map((it) => ({ name: `type ${it.type}`, label: `${it.type || 'No type'} (${it.rows})`, options: CODES, value: it.code })),
    ...COLUMNS.map(columnField),
    { name: 'dates', label: 'Dates', options: DATES, value: mapping.dates ?? '' },
    { name: 'blocks', label: 'House numbers are blocks', options: YES_OR_NO, value: String(mapping.blocks) },
    { name: 'blurred', label: 'Positions are blurred', options: YES_OR_NO, value: String(mapping.blurred) },
    { name: 'town', label: 'Town, where a row has none', value: mapping.town },
    { name: 'source', label: 'Short name of the source', value: mapping.source },
  ];
  /** @param {Record<string, string>} values */
  const onSubmit = (values) => check({
    ...mapping,
    source: values.source,
    town: values.town || undefined,
    dates: values.dates || undefined,
    blocks: values.blocks === 'true',
    blurred: values.blurred === 'true',
    columns: Object.fromEntries(COLUMNS.map((column) => [column, JSON.parse(values[column])]).filter(([, from]) => from.length > 0)),
    types: { ...mapping.types, ...Object.fromEntries(types.filter((it) => values[`type ${it.type}`] !== it.code).map((it) => [it.type, values[`type ${it.type}`]])) },
  });
  return [h('h3', null, 'What each type counts as, and which column holds what'), h(Form, { id: `mapping ${id}`, fields, submit: 'Check again', onSubmit })];
}
