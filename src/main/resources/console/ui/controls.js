/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Key } from '../state/keys.js' */
/** @import { IconName } from './icons.js' */
import { h } from '../lib/preact.js';
import { CHOICES } from '../logic/focus.js';
import { href } from '../state/address.js';
import { focus } from '../state/focus.js';
import { keyed } from '../state/keys.js';
import { icon } from './icons.js';

/** @typedef {'danger' | 'caution' | 'good' | 'info' | 'plain'} Tone */

/** Each tone has a shape as well as a colour. @type {Record<Tone, IconName>} */
const SHAPES = { danger: 'warning', caution: 'question', good: 'check', info: 'info', plain: 'info' };

/** The letter to press with Alt. @param {Key | undefined} key */
export function keyHint(key) {
  return key && h('kbd', { 'aria-hidden': 'true', title: key.keys, 'data-hint': shortKeys(key) });
}

/** @param {Key} key */
function shortKeys(key) {
  return key.keys.replace('Alt+', '').replace('Shift+', '⇧').replace('Enter', '↵').replace('ArrowDown', '↓').replace('ArrowUp', '↑').replace('ArrowRight', '→');
}

/**
 * @param {ComponentChildren} label
 * @param {() => unknown} onClick
 * @param {{key?: Key, look?: 'primary' | 'danger' | 'quiet', icon?: IconName, disabled?: boolean, done?: boolean}} [how]
 */
export function button(label, onClick, how = {}) {
  const { key, look, disabled, done } = how;
  // A done button keeps the focus, which a disabled one would drop.
  const state = done ? { 'aria-disabled': true, class: 'done' } : { class: look, onClick };
  const shape = done ? 'check' : how.icon;
  return h('button', { type: 'button', disabled, ...state, ...keyed(key) },
    shape && icon(shape), label, !done && keyHint(key));
}

/** @typedef {{label: string, choose: () => unknown, chosen?: boolean}} Choice */

/** Buttons of which one is picked. Its key brings the focus here, and a digit picks and takes it back. @param {string} label @param {Choice[]} options @param {Key} [key] */
export function choices(label, options, key) {
  /** @param {Choice} option */
  const pick = (option) => {
    if (focus.place.startsWith(CHOICES)) {
      focus.moveBack();
    }
    option.choose();
  };
  /** @param {KeyboardEvent} event */
  const onKeyDown = (event) => {
    if (/^[1-9]$/.test(event.key) && !event.altKey && !event.ctrlKey && !event.metaKey && !event.repeat) {
      event.preventDefault();
      const option = options[Number(event.key) - 1];
      if (option) {
        pick(option);
        /** @type {Element} */ (event.currentTarget).closest('details')?.removeAttribute('open');
      }
    }
  };
  return h('div', { class: 'choices', role: 'group', 'aria-label': label, tabIndex: -1, 'data-place': CHOICES + (key?.keys ?? label), onKeyDown, ...keyed(key) },
    h('span', { class: 'label' }, label, keyHint(key)),
    options.map((option, at) =>
      h('button', { type: 'button', key: option.label, 'aria-pressed': option.chosen, onClick: () => pick(option) },
        at < 9 && h('kbd', { 'aria-hidden': 'true', 'data-hint': at + 1 }),
        option.chosen && icon('check'),
        option.label)));
}

/** @param {{title: string, aside?: ComponentChildren, class?: string}} head @param {...ComponentChildren} children */
export function panel(head, ...children) {
  return h('section', { class: `panel ${head.class ?? ''}`, 'aria-label': head.title },
    h('header', null, h('h2', null, head.title), head.aside),
    ...children);
}

/** @param {string} summary @param {Key | undefined} key The key of a control inside. @param {...ComponentChildren} children */
export function disclosure(summary, key, ...children) {
  return h('details', { key: summary }, h('summary', null, summary, keyHint(key)), h('div', null, ...children));
}

/** @param {Tone} tone @param {ComponentChildren} text @param {IconName} [shape] */
export function tag(tone, text, shape) {
  return h('span', { class: `tag ${tone}` }, shape && icon(shape), text);
}

/** @param {Tone} tone @param {...ComponentChildren} children */
export function callout(tone, ...children) {
  return h('div', { class: `callout ${tone}` }, icon(SHAPES[tone]), h('div', null, ...children));
}

/** @param {string} text */
export function empty(text) {
  return h('p', { class: 'empty' }, text);
}

/** @param {...ComponentChildren} children */
export function row(...children) {
  return h('div', { class: 'row' }, ...children);
}

/** Named values. One with no value is left out. @param {Record<string, ComponentChildren>} values */
export function facts(values) {
  return h('dl', { class: 'facts' }, Object.entries(values)
    .filter(([, value]) => value || value === 0)
    .map(([name, value]) => h('div', { key: name }, h('dt', null, name), h('dd', null, value))));
}

/**
 * @template T
 * @param {T[]} items
 * @param {Record<string, (item: T) => ComponentChildren>} columns By their headings.
 * @param {string} whenEmpty
 */
export function table(items, columns, whenEmpty) {
  if (items.length === 0) {
    return empty(whenEmpty);
  }
  return h('table', null,
    h('thead', null, h('tr', null, Object.keys(columns).map((heading) => h('th', { scope: 'col' }, heading)))),
    h('tbody', null, items.map((item) => h('tr', { key: idOf(item) }, Object.values(columns).map((cell) => h('td', null, cell(item)))))));
}

/** Keeps a row's open dialog with its item when new rows come in above it. @param {unknown} item */
function idOf(item) {
  const { id, key, name } = Object(item);
  return String(id ?? key ?? name ?? JSON.stringify(item));
}

/** An area that scrolls, which the keyboard must be able to reach. @param {string} label @param {string} look @param {...ComponentChildren} children */
export function scroller(label, look, ...children) {
  return h('div', { class: `scroller ${look}`, role: 'group', 'aria-label': label, tabIndex: 0 }, ...children);
}

/** @typedef {{id: string, title: string, Page: import('../lib/preact.js').ComponentType<{path: string[]}>, count?: number}} Page */

/** A view with a list of pages down its side. @param {string} view Its id. @param {string[]} path @param {Page[]} pages */
export function sidePages(view, path, pages) {
  const shown = pages.find((page) => page.id === path[0]) ?? pages[0];
  return h('div', { class: 'side-pages' },
    h('nav', { 'aria-label': 'Pages' }, pages.map((page, at) =>
      h('a', {
        href: href(view, page.id),
        'aria-current': page === shown ? 'page' : undefined,
        ...keyed(at < 9 ? { keys: `Alt+Shift+${at + 1}`, label: page.title, group: '' } : undefined),
      }, page.title, Boolean(page.count) && tag('danger', page.count)))),
    scroller(shown.title, 'page', h(shown.Page, { key: shown.id, path: path.slice(1) })));
}
