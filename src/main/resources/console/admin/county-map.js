/** @import { Api } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { act, path, post } from '../state/api.js';
import { button, callout, disclosure, empty, facts, panel, row, table } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { Form, Input } from '../ui/form.js';
import * as words from '../words.js';
import { sendInParts } from './parts.js';

/** @typedef {Api['MapUploadsMapUpload']} Upload */
/** @typedef {Api['MapSurveyLayer']} Layer */
/** @typedef {Api['LayerMapping']} Mapping */

/** @type {Record<string, string>} */
const LAYERS = {
  ADDRESSES: 'Address points', ROADS: 'Roads', MARKERS: 'Mile markers', PSAP: 'Centres’ boundaries',
  POLICE: 'Police boundaries', FIRE: 'Fire boundaries', EMS: 'Ambulance boundaries',
};
/** @type {Record<string, string>} */
const KINDS = { ...LAYERS, BOUNDARIES: 'Boundaries of several services', SKIP: 'Not read' };

export function CountyMap() {
  const fetched = useData('/map/county', { everyMillis: 1000 });
  return whenLoaded(fetched, (/** @type {Api['CountyMap']} */ { inForce, upload, fields }) => [
    upload && !['RECEIVING', 'CANCELLED', 'DONE'].includes(upload.stage)
      ? h(DryRun, { key: upload.id, upload, fields, reload: fetched.reload })
      : h(Send, { done: upload?.stage === 'DONE', reload: fetched.reload }),
    panel({ title: 'The map in force' }, inForce
      ? [
        h('p', null, `From ${inForce.files.join(', ')}, imported ${words.moment(inForce.at)} by ${inForce.by}.`),
        facts(Object.fromEntries(Object.entries(inForce.layers).map(([layer, size]) => [LAYERS[layer], size.features.toLocaleString()]))),
      ]
      : empty('None. Calls show the agencies that ALI names.')),
  ]);
}

/** @param {{done: boolean, reload: () => void}} props */
function Send({ done, reload }) {
  const [files, setFiles] = useState(/** @type {File[]} */ ([]));
  const [sending, setSending] = useState(/** @type {{id: string, bytes: number} | undefined} */ (undefined));
  const send = async () => {
    if (files.length === 0) {
      throw new Error('Choose the files first.');
    }
    const { id } = await post('/map/uploads');
    try {
      let before = 0;
      for (const file of files) {
        await sendInParts(file, (offset) => path`/map/uploads/${id}/parts?file=${file.name}&offset=${String(offset)}`,
          (offset) => setSending({ id, bytes: before + offset }));
        before += file.size;
      }
      await post(path`/map/uploads/${id}/check`);
    } finally {
      setSending(undefined);
      reload();
    }
  };
  return panel({ title: 'Import the county’s map', class: 'narrow' },
    done && callout('good', 'The map was imported, and is in force.'),
    callout('info', 'Send address points, roads and boundaries, as GeoJSON, GeoPackages or zipped shapefiles. A dry run comes first.'),
    h('div', { class: 'field' },
      h('label', { for: 'map-files' }, 'The files'),
      h('input', { id: 'map-files', type: 'file', multiple: true, onChange: (/** @type {Event} */ event) => setFiles([.../** @type {HTMLInputElement} */ (event.target).files ?? []]) })),
    h(Form, { id: 'map upload', submit: 'Check the files', fields: [], onSubmit: send }),
    sending && row(
      h('progress', { value: sending.bytes, max: files.reduce((sum, file) => sum + file.size, 0), 'aria-label': 'Sent' }),
      // The server then refuses the next part, which ends the sending.
      button('Cancel', () => act(path`/map/uploads/${sending.id}/cancel`))));
}

/** @param {{upload: Upload, fields: string[], reload: () => void}} props */
function DryRun({ upload, fields, reload }) {
  const { id, stage, survey, problem } = upload;
  const [changed, setChanged] = useState(/** @type {Record<string, Mapping>} */ ({}));
  const route = path`/map/uploads/${id}`;
  const cancel = stage !== 'IMPORTING' && button('Cancel', () => act(`${route}/cancel`).then(reload));
  if (stage === 'CHECKING' || stage === 'IMPORTING') {
    return panel({ title: words.named(stage) }, h('p', { role: 'status' }, upload.progress ? `It has ${upload.progress}.` : 'Starting.'), row(cancel));
  }
  const layers = survey?.layers ?? [];
  const isChanged = Object.keys(changed).length > 0;
  /** @param {Record<string, string>} values */
  const check = async ({ centre, withinKm, options }) => {
    const mapping = Object.fromEntries(layers.map((layer) => [layer.name, changed[layer.name] ?? layer.mapping]));
    await post(`${route}/check`, { mapping, centre, withinKm, skipBad: options.includes('skipBad'), alone: options.includes('alone') });
    setChanged({});
    reload();
  };
  return panel({ title: `Dry run of ${upload.files.join(', ')}`, class: 'map-dry-run' },
    problem && callout('danger', problem),
    survey && survey.faultCount > 0 && callout('caution',
      h('b', null, `${words.count(survey.faultCount, 'fault')}${survey.refusal ? '' : ', left out'}`), survey.faults.map((fault) => h('p', null, fault))),
    row(button('Import', () => act(`${route}/import`).then(reload), { look: 'primary', disabled: stage !== 'READY' || isChanged }), cancel,
      isChanged && 'Check again before you import.'),
    survey?.notes.map((note) => h('p', null, note)),
    table(layers, {
      Layer: (layer) => layer.name,
      Holds: (layer) => KINDS[layer.mapping.kind],
      Taken: (layer) => layer.taken.toLocaleString(),
      'For example': (layer) => layer.examples.join('; '),
    }, 'No layers were read.'),
    layers.map((layer) => disclosure(`How ${layer.name} is read`, undefined,
      mappingOf(layer, changed[layer.name] ?? layer.mapping, fields, (next) => setChanged({ ...changed, [layer.name]: next })))),
    h(Form, {
      id: `map check ${id}`,
      submit: 'Check again',
      keep: true,
      onSubmit: check,
      fields: [
        { name: 'centre', label: 'The centre’s latitude and longitude' },
        { name: 'withinKm', label: 'Furthest data, in km', value: '250' },
        { name: 'options', label: 'Also', type: 'checks', options: { skipBad: 'Leave out bad features', alone: 'Drop the layers that these files do not bring' } },
      ],
    }));
}

/** @param {Layer} layer @param {Mapping} mapping @param {string[]} fields @param {(next: Mapping) => void} onChange */
function mappingOf(layer, mapping, fields, onChange) {
  return h('div', { class: 'mapping' },
    h(Input, {
      field: { name: 'kind', label: `${layer.name} holds`, options: KINDS },
      value: mapping.kind,
      onValue: (kind) => onChange({ ...mapping, kind: /** @type {Mapping['kind']} */ (kind) }),
    }),
    h(Input, { field: { name: 'projection', label: 'Projection, such as EPSG:2232' }, value: mapping.projection ?? '', onValue: (projection) => onChange({ ...mapping, projection }) }),
    fields.map((field) => {
      const now = mapping.fields[field] ?? [];
      // Where a field is several columns, those stay one choice.
      const choices = [[], now, ...layer.fields.map((name) => [name])];
      return h(Input, {
        key: field,
        field: { name: field, label: words.named(field), options: new Map(choices.map((names) => [JSON.stringify(names), names.join(', ') || 'None'])) },
        value: JSON.stringify(now),
        onValue: (names) => onChange({ ...mapping, fields: { ...mapping.fields, [field]: JSON.parse(names) } }),
      });
    }));
}
