/** @import { View } from '../views.js' */
import { h } from '../lib/preact.js';
import { KEYS, questionMark } from '../state/keys.js';
import { Dialog } from '../ui/dialog.js';

/** @param {{views: View[], onClose: () => void}} props */
export function Help({ views, onClose }) {
  const keys = [
    ...views.map((view, at) => ({ keys: `Alt+${at + 1}`, label: view.title, group: 'Anywhere' })),
    { keys: 'Alt+Shift+1…9', label: 'A page of this view', group: 'Anywhere' },
    ...Object.values(KEYS),
  ];
  return h(Dialog, { title: 'Keys', wide: true, onClose },
    h('p', { class: 'soft' }, 'Hold Alt and press the letter on a control, even while you type. Where there is a row of choices, a digit then picks one. Enter sends a field, and Esc leaves it.'),
    h('div', { class: 'key-groups' }, [...new Set(keys.map((key) => key.group))].map((group) => h('div', null,
      h('h3', null, group),
      h('dl', null, keys.filter((key) => key.group === group).map((key) => h('div', null,
        h('dt', null, h('kbd', null, key.keys.replace('ArrowDown', '↓').replace('ArrowUp', '↑').replace('Shift+', '⇧'))),
        h('dd', null, key.label))))))),
    h('label', null,
      h('input', {
        type: 'checkbox',
        defaultChecked: questionMark.isOn(),
        onChange: () => questionMark.turn(!questionMark.isOn()),
      }),
      'Open this list with ? alone'));
}
