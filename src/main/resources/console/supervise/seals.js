import { sealTag } from '../incident/incident.js';
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { post, withQuery } from '../state/api.js';
import { button, callout, panel, row } from '../ui/controls.js';
import { Listing, useData, whenLoaded } from '../ui/data.js';
import { Dialog } from '../ui/dialog.js';
import { Form, lineForm } from '../ui/form.js';
import * as words from '../words.js';

export function Seals() {
  const [version, setVersion] = useState(0);
  const changed = () => setVersion(version + 1);
  return panel({ title: 'Sealed records' },
    h('p', { class: 'soft' }, 'Only supervisors see a sealed record, with its calls and recordings. It still holds callbacks. '
      + 'Call takers keep it until its live calls and callbacks have ended. An incident’s screen, or a search, shows its id.'),
    h(Form, {
      id: 'seal',
      submit: 'Seal it',
      fields: [{ name: 'id', label: 'Record', required: true }, { name: 'reason', label: 'Reason', required: true }],
      onSubmit: (values) => post('/history/seal', values).then(changed),
    }),
    h(Listing, {
      route: '/history/seals',
      version,
      whenEmpty: 'None is sealed.',
      columns: {
        Record: (seal) => h('span', { class: 'prose' }, seal.id),
        Since: (seal) => h('time', null, words.moment(seal.at)),
        By: (seal) => seal.by,
        Reason: (seal) => seal.reason,
        Change: ({ id, erased }) => (erased
          ? row(sealTag({ sealed: true, erased }),
            h(Erase, { key: id, id, label: 'Check for later records', onErased: changed }))
          : row(
            lineForm(`unseal ${id}`, 'Why it is unsealed', 'Unseal', (reason) => post('/history/unseal', { id, reason }).then(changed)),
            h(Erase, { key: id, id, label: 'Erase', onErased: changed }))),
      },
    }));
}

/** @param {{id: string, label: string, onErased: () => void}} props */
function Erase({ id, label, onErased }) {
  const [asking, setAsking] = useState(false);
  const onClose = () => setAsking(false);
  return [button(label, () => setAsking(true)), asking && h(Confirmation, { id, onClose, onErased })];
}

/**
 * Says what an erasure does, and to which records, before it can be confirmed.
 *
 * @param {{id: string, onClose: () => void, onErased: () => void}} props
 */
function Confirmation({ id, onClose, onErased }) {
  const erasable = useData(withQuery('/history/erasable', { id }));
  /** @param {string[]} records */
  const ask = (records) => [
    records.length > 1 && callout('danger', `${records.length} different records have this id. All will be erased.`),
    h('ul', null, records.map((record) => h('li', { class: 'prose' }, record))),
    h(Form, {
      id: `erase ${id}`,
      submit: records.length > 1 ? `Erase all ${records.length} for good` : 'Erase it for good',
      fields: [{ name: 'reason', label: 'Why it is erased', required: true }],
      onSubmit: ({ reason }) => post('/history/erase', { id, reason, confirm: true, count: records.length })
        .then(onClose).then(onErased),
    }),
  ];
  return h(Dialog, { title: 'Erase this record?', onClose },
    h('p', { class: 'mono prose' }, id),
    callout('danger', 'This ends the record’s protection for good. No later check finds it, so a caller at its '
      + 'number or address may be rung back with nobody’s approval.'),
    h('p', null, 'Callbacks that are already held stay held until a person decides. The record stays hidden, as a '
      + 'sealed one is.'),
    whenLoaded(erasable, ({ records }) => (
      records.length > 0 ? ask(records) : h('p', null, 'No record with this id is left to erase.'))));
}
