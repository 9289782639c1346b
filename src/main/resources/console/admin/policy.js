/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Setting } from './change.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { href } from '../state/address.js';
import { button, empty, panel, tag } from '../ui/controls.js';
import { whenLoaded } from '../ui/data.js';
import { Form, Input, useDraft } from '../ui/form.js';
import * as words from '../words.js';
import { conflict, requireUnchanged, usePolicy } from './change.js';

/** @type {Record<string, string>} */
const OWN_PAGES = { directory: 'directory', 'numbers.lines': 'numbers', 'reports.targets': 'targets' };

/** Beside what is typed for a setting, the draft keeps the value that the typing began on. @param {string} key */
const began = (key) => `was ${key}`;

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
    /** @param {Setting} setting */
    const isOvertaken = ({ key, value }) => key in typed && typed[key] !== asText(value) && typed[began(key)] !== asText(value);
    const overtaken = settings.filter(isOvertaken);
    const onSubmit = () => propose((latest) => {
      requireUnchanged(!latest.settings.some(isOvertaken));
      return { change: { set }, onApplied: () => setTyped({}) };
    });
    /** Typing the value back leaves no draft. @param {Setting} setting @param {string} text @param {string} [was] */
    const type = ({ key, value }, text, was = typed[began(key)] ?? asText(value)) => setTyped(Object.fromEntries(
      Object.entries({ ...typed, [key]: text, [began(key)]: was }).filter(([name]) => text !== asText(value) || ![key, began(key)].includes(name))));
    /** @param {Setting} setting */
    const choice = (setting) => conflict(asText(setting.value),
      () => type(setting, typed[setting.key], asText(setting.value)), () => type(setting, asText(setting.value)));
    const shown = settings.filter(({ key, help }) => `${key} ${help}`.toLowerCase().includes(sought.trim().toLowerCase()));
    return [
      h('div', { class: 'panel toolbar' },
        h(Input, { field: { name: 'sought', label: 'Find a setting' }, bare: true, value: sought, onValue: setSought }),
        overtaken.length > 0 && tag('caution', `First settle ${overtaken.map(({ key }) => key).join(', ')}`),
        changed.length > 0 && overtaken.length === 0 && h(Form, { id: 'review', fields: [], submit: `Review ${words.count(changed.length, 'change')}`, onSubmit },
          button('Discard', () => setTyped({}))),
        review),
      shown.length === 0 && empty('No setting has those words.'),
      [...new Set(shown.map(sectionOf))].map((title) => panel({ title }, shown.filter((it) => sectionOf(it) === title).map((setting) =>
        line(setting, typed[setting.key], (text) => type(setting, text), isOvertaken(setting) && choice(setting))))),
    ];
  });
}

/** @param {Setting} setting @param {string | undefined} typed @param {(text: string) => void} onValue @param {ComponentChildren} warning */
function line(setting, typed, onValue, warning) {
  const { key, help, value, standard } = setting;
  const inForce = asText(value);
  const options = ['true', 'false'].includes(standard) ? { true: 'Yes', false: 'No' } : undefined;
  const type = Array.isArray(value) ? 'lines' : undefined;
  return h('div', { class: 'setting', key },
    h('div', null, h('b', { class: 'mono' }, key), h('p', { class: 'soft' }, help)),
    isPlain(setting)
      ? h('div', null,
        h(Input, { field: { name: key, label: key, type, options }, bare: true, value: typed ?? inForce, onValue }),
        warning,
        (typed ?? inForce) !== inForce && tag('caution', 'Not yet applied'),
        inForce !== asText(standard) && h('small', { class: 'soft' }, ` Default: ${asText(standard).replaceAll('\n', '; ') || 'none'}`))
      : h('a', { href: href('admin', OWN_PAGES[key] ?? 'file') }, OWN_PAGES[key] ? 'Edit the list' : 'Edit it in the file'));
}

export function PolicyFile() {
  const { policy, propose, review } = usePolicy();
  const [typed, setTyped] = useDraft('policy file');
  return panel({ title: 'Policy file' },
    h('p', { class: 'soft' }, 'It need hold only what differs from the defaults. Its comments are kept.'),
    review,
    whenLoaded(policy, (current) => {
      const { yaml = current.yaml, was = current.yaml } = typed;
      const onSubmit = () => propose((latest) => {
        requireUnchanged(latest.yaml === was);
        return { change: { yaml }, onApplied: () => setTyped({}) };
      });
      return [
        h(Input, { field: { name: 'yaml', label: 'YAML', type: 'lines' }, value: yaml, onValue: (text) => setTyped({ yaml: text, was }) }),
        was === current.yaml
          ? h(Form, { id: 'review', fields: [], submit: 'Review the change', onSubmit }, yaml !== current.yaml && button('Discard', () => setTyped({})))
          : conflict(current.yaml, () => setTyped({ yaml, was: current.yaml }), () => setTyped({})),
      ];
    }));
}
