import { sealTag } from '../incident/incident.js';
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { post } from '../state/api.js';
import { button, callout, panel, row } from '../ui/controls.js';
import { Listing } from '../ui/data.js';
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
          ? sealTag({ sealed: true, erased })
          : row(
            lineForm(`unseal ${id}`, 'Why it is unsealed', 'Unseal', (reason) => post('/history/unseal', { id, reason }).then(changed)),
            h(Erase, { key: id, id, onErased: changed }))),
      },
    }));
}

/** Says what an erasure does before it can be confirmed. @param {{id: string, onErased: () => void}} props */
function Erase({ id, onErased }) {
  const [asking, setAsking] = useState(false);
  const onClose = () => setAsking(false);
  return [
    button('Erase', () => setAsking(true)),
    asking && h(Dialog, { title: 'Erase this record?', onClose },
      h('p', { class: 'mono prose' }, id),
      callout('danger', 'This ends the record’s protection for good. No later check finds it, so a caller at its number or address '
        + 'may be rung back with nobody’s approval.'),
      h('p', null, 'Callbacks that are already held stay held until a person decides. The record stays hidden, as a sealed one is.'),
      h(Form, {
        id: `erase ${id}`,
        submit: 'Erase it for good',
        fields: [{ name: 'reason', label: 'Why it is erased', required: true }],
        onSubmit: ({ reason }) => post('/history/erase', { id, reason, confirm: true }).then(onClose).then(onErased),
      })),
  ];
}
