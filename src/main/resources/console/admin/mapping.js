// Correcting how an export is read. Corrections are a draft until they have been checked.
/** @import { Field } from '../ui/form.js' */
/** @import { Mapping, Upload } from './dry-run.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { empty } from '../ui/controls.js';
import { Input } from '../ui/form.js';
import * as words from '../words.js';

const COLUMNS = ['ID', 'DATE', 'TIME', 'ENDS', 'STATUS', 'TYPE', 'FIRST_TYPE', 'DOMESTIC', 'ADDRESS', 'HOUSE', 'STREET', 'CROSS_STREET',
  'UNIT', 'TOWN', 'STATE', 'LATITUDE', 'LONGITUDE', 'POINT', 'PHONE', 'NAME', 'FIRST_NAME', 'LAST_NAME'];
/** In the order in which types are listed. */
const CODES = { UNDECIDED: 'Undecided: not counted', DOM: 'Domestic', VOP: 'Violated order', HAZARD: 'Hazardous, not domestic', OTHER: 'Not domestic' };
const DATES = { '': 'Work it out', MONTH_FIRST: 'Month first', DAY_FIRST: 'Day first', YEAR_FIRST: 'Year first' };
const YES_OR_NO = { false: 'No', true: 'Yes' };
const TYPE = 'type ';
const TYPES_AT_ONCE = 100;

/** @typedef {Record<string, string>} Corrections Only the fields that differ from the checked mapping, by name. */

/** @param {{upload: Upload, mapping: Mapping, corrections: Corrections, onCorrections: (next: Corrections) => void}} props */
export function MappingFields({ upload: { headings, survey }, mapping, corrections, onCorrections }) {
  const [sought, setSought] = useState('');
  /** @param {Field} field */
  const input = (field) => h(Input, {
    key: field.name,
    field,
    value: corrections[field.name] ?? field.value ?? '',
    onValue: (value) => onCorrections(Object.fromEntries(Object.entries({ ...corrections, [field.name]: value })
      .filter(([name]) => name !== field.name || value !== (field.value ?? '')))),
  });
  const all = survey?.types ?? [];
  const types = Object.keys(CODES).flatMap((code) => all.filter((it) => it.code === code))
    .filter(({ type }) => type.toLowerCase().includes(sought.trim().toLowerCase()));
  return [
    all.length > 0 && [
      h('h3', null, 'What each type counts as'),
      all.length > TYPES_AT_ONCE && h(Input, { field: { name: 'sought', label: 'Find a type' }, value: sought, onValue: setSought }),
      h('div', { class: 'mapping' }, types.slice(0, TYPES_AT_ONCE)
        .map(({ type, rows, code }) => input({ name: TYPE + type, label: `${type || 'No type'} (${rows})`, options: CODES, value: code }))),
      types.length === 0 && empty('No type has those letters.'),
      types.length > TYPES_AT_ONCE && empty(`And ${words.count(types.length - TYPES_AT_ONCE, 'more type')}. Find one by any part of its name.`),
    ],
    h('h3', null, 'Which column holds what'),
    h('div', { class: 'mapping' }, COLUMNS.map((column) => input(columnField(column, mapping, headings)))),
    h('h3', null, 'How to read it'),
    h('div', { class: 'mapping' },
      input({ name: 'dates', label: 'Dates', options: DATES, value: mapping.dates }),
      input({ name: 'blocks', label: 'House numbers are blocks', options: YES_OR_NO, value: String(mapping.blocks) }),
      input({ name: 'blurred', label: 'Positions are blurred', options: YES_OR_NO, value: String(mapping.blurred) }),
      input({ name: 'town', label: 'Town, where a row has none', value: mapping.town }),
      input({ name: 'source', label: 'Short name of the source', value: mapping.source })),
  ];
}

/** A field may be read from several columns. @param {string} column @param {Mapping} mapping @param {string[]} headings @returns {Field} */
function columnField(column, mapping, headings) {
  const now = mapping.columns[column] ?? [];
  const options = Object.fromEntries([[], now, ...headings.map((it) => [it])].map((it) => [JSON.stringify(it), it.join(' + ') || 'None']));
  return { name: column, label: words.named(column), options, value: JSON.stringify(now) };
}

/** @param {Mapping} mapping @param {Corrections} corrections */
export function corrected(mapping, corrections) {
  const { source = mapping.source, town = mapping.town, dates = mapping.dates, blocks = mapping.blocks, blurred = mapping.blurred } = corrections;
  const columns = COLUMNS.map((column) => [column, column in corrections ? JSON.parse(corrections[column]) : mapping.columns[column] ?? []]);
  const types = Object.entries(corrections).filter(([name]) => name.startsWith(TYPE)).map(([name, code]) => [name.slice(TYPE.length), code]);
  return {
    ...mapping,
    source,
    town: town || undefined,
    dates: dates || undefined,
    blocks: String(blocks) === 'true',
    blurred: String(blurred) === 'true',
    columns: Object.fromEntries(columns.filter(([, from]) => from.length > 0)),
    types: { ...mapping.types, ...Object.fromEntries(types) },
  };
}
