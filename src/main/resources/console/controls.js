import { h } from './preact.js';

/** @param {string} label @param {() => unknown} onClick */
export function button(label, onClick) {
  return h('button', { type: 'button', onClick }, label);
}

/**
 * A line of text and a button. The text stays until it has been accepted.
 *
 * @param {string} hint
 * @param {string} label
 * @param {(text: string) => Promise<boolean>} onText
 * @param {'text' | 'password'} [type]
 */
export function textForm(hint, label, onText, type = 'text') {
  /** @param {Event} event */
  const onSubmit = async (event) => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.target);
    if (await onText(String(new FormData(form).get('text')))) {
      form.reset();
    }
  };
  const input = { name: 'text', type, required: true, placeholder: hint, 'aria-label': hint, autocomplete: 'off' };
  return h('form', { key: label, onSubmit }, h('input', input), h('button', null, label));
}
