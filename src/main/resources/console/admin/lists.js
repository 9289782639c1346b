// Two lists in the policy that change often enough to have pages of their own.
/** @import { Field } from '../ui/form.js' */
/** @import { Policy } from './change.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { complain, reasonOf } from '../state/api.js';
import { drafts } from '../state/drafts.js';
import { button, panel, table } from '../ui/controls.js';
import { whenLoaded } from '../ui/data.js';
import { Form, optionsOf } from '../ui/form.js';
import { requireUnchanged, usePolicy } from './change.js';

/** @typedef {Record<string, string>} Item */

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
    drafts.write(setting, {});
    setAdded(added + 1);
  };
  /** @param {Policy} whole @returns {Item[]} */
  const itemsOf = ({ settings }) => [settings.find(({ key }) => key === setting)?.value ?? []].flat();
  /** @param {Field} field @returns {(item: Item) => string} */
  const cell = (field) => (item) => new Map(optionsOf(field)).get(item[field.name]?.toLowerCase() ?? '') ?? item[field.name];
  /** @param {Item} item */
  const said = (item) => fields.filter(({ name }) => item[name])
    .map((field) => (cell(field)(item) === 'Yes' ? field.label : cell(field)(item))).join(', ');

  /** The list is edited as it is now, so what others have added stays. @param {(items: Item[]) => Item[]} edit @param {() => void} [onApplied] */
  const change = (edit, onApplied) => propose((latest) => {
    const items = edit(itemsOf(latest));
    return { change: { set: { [setting]: items } }, said: { title, before: itemsOf(latest).map(said), after: items.map(said) }, onApplied };
  });
  /** @param {Item} values */
  const add = (values) => change((items) => [...items, Object.fromEntries(Object.entries(values).filter(([, value]) => value))], emptyTheForm)
    .catch((fault) => Promise.reject(new Error(inFormWords(reasonOf(fault), fields))));
  /** @param {Item} item */
  const remove = (item) => change((items) => {
    const at = items.map(said).indexOf(said(item));
    requireUnchanged(at >= 0);
    return items.filter((other, place) => place !== at);
  }).catch(complain);

  return whenLoaded(policy, (shown) => [
    panel({ title }, h('p', { class: 'soft' }, about), review, table(itemsOf(shown), {
      ...Object.fromEntries(fields.map((field) => [field.label, cell(field)])),
      Change: (item) => button('Remove', () => remove(item)),
    }, 'The list is empty.')),
    panel({ title: 'Add an entry' }, h(Form, { key: added, id: setting, fields, keep: true, submit: 'Review', onSubmit: add })),
  ]);
}

/** The policy's refusal names a place in the file, such as directory[2].number. @param {string} refusal @param {Field[]} fields */
function inFormWords(refusal, fields) {
  const [, name, expected] = /\]\.(\w+): expected (.*)/.exec(refusal) ?? [];
  const label = fields.find((field) => field.name === name)?.label;
  return label ? `The ${label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())} must be ${expected}.` : refusal;
}
