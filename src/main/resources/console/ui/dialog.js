/** @import { ComponentChildren } from '../lib/preact.js' */
import { useLayoutEffect, useRef, useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { button } from './controls.js';
import { Form } from './form.js';

/** Only ever opened by the person at the screen. @param {{title: string, onClose: () => void, wide?: boolean, children?: ComponentChildren}} props */
export function Dialog({ title, onClose, wide, children }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return h('dialog', { ref: dialog, class: wide ? 'wide' : '', 'aria-label': title, onClose },
    h('header', null, h('h2', null, title), button('Close', () => dialog.current?.close(), { look: 'quiet', icon: 'cross' })),
    children);
}

/** A button for what cannot be undone. Its label starts with a verb. @param {{label: string, warning: string, onConfirm: () => Promise<unknown>}} props */
export function Confirmed({ label, warning, onConfirm }) {
  const [asking, setAsking] = useState(false);
  const onClose = () => setAsking(false);
  return [
    button(label, () => setAsking(true)),
    asking && h(Dialog, { title: `${label}?`, onClose },
      h('p', null, warning),
      h(Form, { id: 'confirm', fields: [], submit: `${label.split(' ')[0]} it`, onSubmit: () => onConfirm().then(onClose) })),
  ];
}
