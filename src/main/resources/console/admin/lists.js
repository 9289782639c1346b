// Two lists in the policy that change often enough to have pages of their own.
/** @import { Field } from '../ui/form.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { complain } from '../state/api.js';
import { saveDraft } from '../state/drafts.js';
import { button, panel, table } from '../ui/controls.js';
import { whenLoaded } from '../ui/data.js';
import { Form, optionsOf } from '../ui/form.js';
import { usePolicy } from './change.js';

export function Directory() {
  return h(PolicyList, {
    setting: 'directory',
    title: 'Directory',
    about: 'Whom a call taker can bring into a call. The first nine have a digit of their own.',
    fields: [
      { name: 'name', label: 'Name', required: true },
      { name: 'kind', label: 'Kind', options: { interpreter: 'Interpreter', centre: 'Another centre' } },
      { name: 'number', label: 'Number', required: true },
    ],
  });
}

export function NumberList() {
  return h(PolicyList, {
    setting: 'numbers.lines',
    title: 'Number list',
    about: 'Phones that the centre knows better than the network does. X stands for any digit, and the first entry that fits counts.',
    fields: [
      { name: 'number', label: 'Number', required: true },
      { name: 'kind', label: 'Kind', options: { payphone: 'Payphone', elevator: 'Elevator', pbx: 'PBX' } },
      { name: 'desk', label: 'PBX desk to ring back' },
      { name: 'outgoingOnly', label: 'Outgoing only', options: { '': 'No', true: 'Yes' } },
    ],
  });
}

/** @param {{setting: string, title: string, about: string, fields: Field[]}} props */
function PolicyList({ setting, title, about, fields }) {
  const { policy, propose, review } = usePolicy();
  const [added, setAdded] = useState(0);
  const emptyTheForm = () => {
    saveDraft(setting, {});
    setAdded(added + 1);
  };
  return whenLoaded(policy, ({ settings }) => {
    /** @type {Record<string, string>[]} */
    const items = settings.find(({ key }) => key === setting)?.value ?? [];
    /** @param {Record<string, string>} values */
    const add = (values) => propose({ set: { [setting]: [...items, Object.fromEntries(Object.entries(values).filter(([, value]) => value))] } }, emptyTheForm);
    /** @param {Field} field @returns {(item: Record<string, string>) => string} */
    const cell = (field) => (item) => new Map(optionsOf(field)).get(item[field.name]?.toLowerCase() ?? '') ?? item[field.name];
    return [
      panel({ title }, h('p', { class: 'soft' }, about), review, table(items, {
        ...Object.fromEntries(fields.map((field) => [field.label, cell(field)])),
        Change: (item) => button('Remove', () => propose({ set: { [setting]: items.filter((other) => other !== item) } }).catch(complain)),
      }, 'The list is empty.')),
      panel({ title: 'Add an entry' }, h(Form, { key: added, id: setting, fields, keep: true, submit: 'Review', onSubmit: add })),
    ];
  });
}
