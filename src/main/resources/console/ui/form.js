/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Key } from '../state/keys.js' */
import { useId, useLayoutEffect, useRef, useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { typedSince } from '../logic/drafts.js';
import { PlaceInput } from '../map/place-input.js';
import { complain, reasonOf } from '../state/api.js';
import { drafts } from '../state/drafts.js';
import { keyed } from '../state/keys.js';
import { callout, keyHint } from './controls.js';
import { useLeftover } from './leftovers.js';
import { useUpdates } from './updates.js';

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
 * @property {boolean} [isPlace] The county's places are suggested as it is typed.
 * @property {string} [autocomplete]
 * @property {Key} [key]
 */

/** @typedef {Record<string, string>} Values */

/** Typed values that outlast a reload. @param {string} id @returns {[Values, (next: Values) => void, () => Values]} */
export function useDraft(id) {
  useUpdates(drafts, id);
  useLayoutEffect(() => () => drafts.forgetPasswords(id), [id]);
  return [drafts.read(id), (next) => drafts.write(id, next), () => drafts.read(id)];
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
 * @param {boolean} [props.leftover] Its screen no longer offers it.
 * @param {ComponentChildren} [props.children]
 */
export function Form(props) {
  const { id, fields, submit, onSubmit, look = 'row', keep, children } = props;
  const [typed, setTyped, latest] = useDraft(id);
  const [fault, setFault] = useState('');
  /** What stood in the form at each Enter that is not yet dealt with. The first is on its way. */
  const entered = useRef(/** @type {Values[]} */ ([]));
  const [busy, setBusy] = useState(false);
  const { form, onTyping, onSending, onSettled } = useLeftover(id, props.leftover ? undefined : h(Form, { ...props, leftover: true }));
  /** @param {Field} field */
  const valueOf = (field, values = typed) => values[field.name] ?? field.value ?? (field.type ? '' : optionsOf(field)[0]?.[0] ?? '');

  /** @param {Event} event */
  const send = async (event) => {
    event.preventDefault();
    // Only a line can take a second sentence. In any other form, a second Enter is a slip.
    if (entered.current.length > 0) {
      entered.current.push(...look === 'line' && !keep ? [latest()] : []);
      return;
    }
    entered.current = [latest()];
    setBusy(true);
    onSending();
    try {
      while (entered.current.length > 0) {
        const [sent] = entered.current;
        await onSubmit(Object.fromEntries(fields.map((field) => [field.name, valueOf(field, sent)])));
        entered.current = entered.current.map((values) => typedSince(sent, values)).filter((values) => Object.values(values).some(Boolean));
        setTyped(keep ? latest() : typedSince(sent, latest()));
      }
      setFault('');
    } catch (refusal) {
      if (form.current) {
        setFault(reasonOf(refusal));
      } else {
        complain(refusal);
      }
    }
    entered.current = [];
    setBusy(false);
    onSettled();
  };

  return h('form', { class: look, ref: form, onSubmit: send, onInput: onTyping, 'aria-busy': busy },
    fields.map((field) => h(Input, {
      key: field.name,
      field,
      place: `${id} ${field.name}`,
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

/** @param {{field: Field, value: string, place?: string, bare?: boolean, onValue: (value: string) => void}} props */
export function Input({ field, value, place, bare, onValue }) {
  const id = useId();
  const { name, label, type, options, hint, required } = field;
  if (type === 'checks') {
    return checks(field, value.split(',').filter(Boolean), (ticked) => onValue(ticked.join(',')));
  }
  const common = {
    id, name, value, required, 'data-place': place, ...keyed(field.key),
    'aria-describedby': hint ? `${id}-hint` : undefined,
    onInput: (/** @type {Event} */ event) => onValue(/** @type {HTMLInputElement} */ (event.target).value),
  };
  const typing = { ...common, placeholder: bare && label !== name ? label : undefined, autocomplete: field.autocomplete ?? 'off' };
  const control = options
    ? h('select', common, optionsOf(field).map(([option, words]) => h('option', { value: option }, words)))
    : type === 'lines'
      ? h('textarea', { ...typing, spellcheck: false, rows: Math.min(24, Math.max(3, value.split('\n').length + 1)) })
      : field.isPlace ? h(PlaceInput, typing) : h('input', { ...typing, type: type ?? 'text', step: type === 'number' ? 'any' : undefined });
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
