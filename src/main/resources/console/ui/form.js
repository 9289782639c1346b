/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Key } from '../state/keys.js' */
import { useRef, useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { reasonOf } from '../state/api.js';
import { readDraft, saveDraft } from '../state/drafts.js';
import { keyed } from '../state/keys.js';
import { callout, keyHint } from './controls.js';

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {string} label
 * @property {'text' | 'password' | 'date' | 'datetime-local' | 'number' | 'lines' | 'checks'} [type] The value of
 *   'checks' is its ticked options, with commas between.
 * @property {Record<string, string> | Map<string, string>} [options] Their labels, by value. With no type, they make a
 *   list to pick from. A map keeps its order even where values are numbers.
 * @property {string} [value] Until something else is typed.
 * @property {string} [hint]
 * @property {boolean} [required]
 * @property {string} [autocomplete]
 * @property {Key} [key]
 */

/** @typedef {Record<string, string>} Values */

/** Preact's useId starts again at each redraw of the page, which would give a label another field's id. */
let fieldsMade = 0;

/** Typed values that outlast a reload. @param {string} id @returns {[Values, (next: Values) => void, () => Values]} */
export function useDraft(id) {
  const held = useRef({ id: '', values: /** @type {Values} */ ({}) });
  const [, setChanges] = useState(0);
  if (held.current.id !== id) {
    held.current = { id, values: readDraft(id) };
  }
  const mine = held.current;
  /** @param {Values} next */
  const set = (next) => {
    mine.values = next;
    saveDraft(id, Object.fromEntries(Object.entries(next).filter(([name]) => !/password/i.test(name))));
    setChanges((count) => count + 1);
  };
  return [mine.values, set, () => mine.values];
}

/**
 * What is typed stays, through a reload too, until the server has taken it.
 *
 * @param {object} props
 * @param {string} props.id Names the draft.
 * @param {Field[]} props.fields
 * @param {string} props.submit
 * @param {(values: Values) => unknown} props.onSubmit If it fails, the reason is shown.
 * @param {'line' | 'row' | 'stack'} [props.look] A line has its labels inside its fields.
 * @param {boolean} [props.keep] The values stay after they are sent, as a search's do.
 * @param {ComponentChildren} [props.children]
 */
export function Form({ id, fields, submit, onSubmit, look = 'row', keep, children }) {
  const [typed, setTyped, latest] = useDraft(id);
  const [fault, setFault] = useState('');
  const [busy, setBusy] = useState(false);
  /** @param {Field} field */
  const valueOf = (field) => typed[field.name] ?? field.value ?? (field.type ? '' : optionsOf(field)[0]?.[0] ?? '');

  /** @param {Event} event */
  const send = async (event) => {
    event.preventDefault();
    if (busy) {
      return;
    }
    setBusy(true);
    try {
      await onSubmit(Object.fromEntries(fields.map((field) => [field.name, valueOf(field)])));
      setFault('');
      if (!keep) {
        setTyped(typedSince(typed, latest()));
      }
    } catch (refusal) {
      setFault(reasonOf(refusal));
    } finally {
      setBusy(false);
    }
  };

  return h('form', { class: look, onSubmit: send, 'aria-busy': busy },
    fields.map((field) => h(Input, {
      key: field.name,
      field,
      value: valueOf(field),
      bare: look === 'line',
      onValue: (value) => setTyped({ ...latest(), [field.name]: value }),
    })),
    h('div', { class: 'buttons' }, h('button', { class: look === 'line' ? '' : 'primary' }, submit), children),
    fault && h('div', { class: 'fault', role: 'alert' }, callout('danger', fault)));
}

/** @param {Field} field */
export function optionsOf({ options = {} }) {
  return options instanceof Map ? [...options] : Object.entries(options);
}

/** A fast typist is into the next sentence before the last is taken. @param {Values} sent @param {Values} current */
function typedSince(sent, current) {
  return Object.fromEntries(Object.entries(current)
    .map(([name, value]) => [name, value.startsWith(sent[name] ?? '') ? value.slice(sent[name]?.length) : value])
    .filter(([, value]) => value));
}

/** @param {{field: Field, value: string, bare?: boolean, onValue: (value: string) => void}} props */
export function Input({ field, value, bare, onValue }) {
  const [id] = useState(() => `field-${++fieldsMade}`);
  const { name, label, type, options, hint, required } = field;
  if (type === 'checks') {
    return checks(field, value.split(',').filter(Boolean), (ticked) => onValue(ticked.join(',')));
  }
  const common = {
    id, name, value, required, ...keyed(field.key),
    'aria-describedby': hint ? `${id}-hint` : undefined,
    onInput: (/** @type {Event} */ event) => onValue(/** @type {HTMLInputElement} */ (event.target).value),
  };
  const typing = { ...common, placeholder: bare && label !== name ? label : undefined, autocomplete: field.autocomplete ?? 'off' };
  const control = options
    ? h('select', common, optionsOf(field).map(([option, words]) => h('option', { value: option }, words)))
    : type === 'lines'
      ? h('textarea', { ...typing, spellcheck: false, rows: Math.min(24, Math.max(3, value.split('\n').length + 1)) })
      : h('input', { ...typing, type: type ?? 'text', step: type === 'number' ? 'any' : undefined });
  return h('div', { class: `field ${type ?? (options ? 'pick' : 'text')}` },
    h('label', { for: id, class: bare ? 'unseen' : undefined }, label),
    control,
    bare && keyHint(field.key),
    hint && h('small', { id: `${id}-hint` }, hint));
}

/** @param {Field} field @param {string[]} ticked @param {(ticked: string[]) => void} onTicked */
function checks(field, ticked, onTicked) {
  return h('fieldset', { class: 'field checks', ...keyed(field.key) },
    h('legend', null, field.label),
    optionsOf(field).map(([option, words]) => h('label', null,
      h('input', {
        type: 'checkbox',
        checked: ticked.includes(option),
        onChange: () => onTicked(ticked.includes(option) ? ticked.filter((it) => it !== option) : [...ticked, option]),
      }),
      words)));
}

/** One line of text and its button. @param {string} id @param {string} label @param {string} submit @param {(text: string) => unknown} onText @param {Key} [key] */
export function lineForm(id, label, submit, onText, key) {
  const fields = [{ name: 'text', label, required: true, key }];
  return h(Form, { key: id, id, fields, submit, look: 'line', onSubmit: ({ text }) => onText(text) });
}
