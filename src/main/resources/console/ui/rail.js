/** @import { ComponentChildren } from '../lib/preact.js' */
import { h } from '../lib/preact.js';
import { go, href } from '../state/address.js';
import { keyed, KEYS } from '../state/keys.js';
import { clock, now } from '../state/live.js';
import * as words from '../words.js';
import { useUpdates } from './updates.js';

/** @typedef {{id: string, title: ComponentChildren, aside: ComponentChildren, detail: ComponentChildren, tags?: ComponentChildren, look?: string}} Item */
/** @typedef {{title: string, items: Item[], whenEmpty?: string, uncounted?: boolean}} Group With no words for it, an empty group is left out. */

/** @param {string} since */
export function timer(since) {
  return h(Timer, { since });
}

/** @param {{since: string}} props */
function Timer({ since }) {
  useUpdates(clock, 'second');
  return h('time', null, words.span(now() - Date.parse(since)));
}

/** The lists down the side of a view. @param {string} view Its id. @param {string | undefined} shownId @param {Group[]} groups @param {ComponentChildren} [head] */
export function rail(view, shownId, groups, head) {
  const ids = [...new Set(groups.flatMap((group) => group.items.map((item) => item.id)))];
  /** @param {number} step */
  const move = (step) => {
    const id = ids[Math.max(0, ids.indexOf(shownId ?? '') + step)];
    if (id) {
      go(view, id);
      requestAnimationFrame(() => document.querySelector('.rail [aria-current]')?.scrollIntoView({ block: 'nearest' }));
    }
  };
  return h('div', { class: 'rail' },
    head,
    h('button', { hidden: true, onClick: () => move(1), ...keyed(KEYS.next) }),
    h('button', { hidden: true, onClick: () => move(-1), ...keyed(KEYS.previous) }),
    h('nav', { class: 'scroller', 'aria-label': 'Lists' }, groups.filter((group) => group.items.length > 0 || group.whenEmpty).map((group) =>
      h('section', { key: group.title, 'aria-label': group.title },
        h('h2', null, group.title, !group.uncounted && h('span', { class: 'figure' }, group.items.length)),
        group.items.length === 0 && h('p', { class: 'empty' }, group.whenEmpty),
        group.items.map((item) =>
          h('a', { key: item.id, class: item.look, href: href(view, item.id), 'aria-current': item.id === shownId || undefined },
            h('b', null, item.title), item.aside,
            h('span', { class: 'detail' }, item.detail),
            h('span', { class: 'row' }, item.tags)))))),
    h('p', { class: 'rail-foot' }, 'Hold ', h('kbd', null, 'Alt'), ' with a control’s letter.'));
}
