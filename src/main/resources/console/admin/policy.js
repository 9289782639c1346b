/** @import { Setting } from './change.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { href } from '../state/address.js';
import { button, empty, panel, tag } from '../ui/controls.js';
import { whenLoaded } from '../ui/data.js';
import { Form, Input, useDraft } from '../ui/form.js';
import * as words from '../words.js';
import { usePolicy } from './change.js';

/** @type {Record<string, string>} */
const OWN_PAGES = { directory: 'directory', 'numbers.lines': 'numbers' };

/** @param {unknown} value */
const isText = (value) => value === undefined || typeof value === 'string';

/** @param {Setting} setting */
const isPlain = ({ key, value }) => !OWN_PAGES[key] && (isText(value) || (Array.isArray(value) && value.every(isText)));

/** @param {any} value */
const asText = (value) => [value ?? []].flat().join('\n');

/** @param {Setting} setting */
const sectionOf = ({ key }) => (key.includes('.') ? words.named(key.split('.')[0]).replace('Tty', 'TTY') : 'The centre');

export function PolicySettings() {
  const { policy, propose, review } = usePolicy();
  const [typed, setTyped] = useDraft('policy');
  const [sought, setSought] = useState('');
  return whenLoaded(policy, ({ settings }) => {
    const changed = settings.filter(({ key, value }) => key in typed && typed[key] !== asText(value));
    const set = Object.fromEntries(changed.map(({ key, value }) =>
      [key, Array.isArray(value) ? typed[key].split('\n').map((line) => line.trim()).filter(Boolean) : typed[key].trim() || null]));
    const shown = settings.filter(({ key, help }) => `${key} ${help}`.toLowerCase().includes(sought.trim().toLowerCase()));
    return [
      h('div', { class: 'panel toolbar' },
        h(Input, { field: { name: 'sought', label: 'Find a setting' }, bare: true, value: sought, onValue: setSought }),
        changed.length > 0 && h(Form, { id: 'review', fields: [], submit: `Review ${words.count(changed.length, 'change')}`, onSubmit: () => propose({ set }, () => setTyped({})) },
          button('Discard', () => setTyped({}))),
        review),
      shown.length === 0 && empty('No setting has those words.'),
      [...new Set(shown.map(sectionOf))].map((title) => panel({ title }, shown.filter((it) => sectionOf(it) === title).map((setting) =>
        line(setting, typed[setting.key], (text) => setTyped({ ...typed, [setting.key]: text }))))),
    ];
  });
}

/** @param {Setting} setting @param {string | undefined} typed @param {(text: string) => void} onValue */
function line(setting, typed, onValue) {
  const { key, help, value, standard } = setting;
  const inForce = asText(value);
  const options = ['true', 'false'].includes(standard) ? { true: 'Yes', false: 'No' } : undefined;
  const type = Array.isArray(value) ? 'lines' : undefined;
  return h('div', { class: 'setting', key },
    h('div', null, h('b', { class: 'mono' }, key), h('p', { class: 'soft' }, help)),
    isPlain(setting)
      ? h('div', null,
        h(Input, { field: { name: key, label: key, type, options }, bare: true, value: typed ?? inForce, onValue }),
        (typed ?? inForce) !== inForce && tag('caution', 'Not yet applied'),
        inForce !== asText(standard) && h('small', { class: 'soft' }, ` Default: ${asText(standard) || 'none'}`))
      : h('a', { href: href('admin', OWN_PAGES[key] ?? 'file') }, OWN_PAGES[key] ? 'Edit the list' : 'Edit it in the file'));
}

export function PolicyFile() {
  const { policy, propose, review } = usePolicy();
  const [typed, setTyped] = useDraft('policy file');
  return panel({ title: 'Policy file' },
    h('p', { class: 'soft' }, 'It need hold only what differs from the defaults. Its comments are kept.'),
    review,
    whenLoaded(policy, (current) => {
      const yaml = typed.yaml ?? current.yaml;
      return [
        h(Input, { field: { name: 'yaml', label: 'YAML', type: 'lines' }, value: yaml, onValue: (text) => setTyped({ yaml: text }) }),
        h(Form, { id: 'review', fields: [], submit: 'Review the change', onSubmit: () => propose({ yaml }, () => setTyped({})) },
          yaml !== current.yaml && button('Discard', () => setTyped({}))),
      ];
    }));
}
