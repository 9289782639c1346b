/** @import { Entry } from '../types.js' */
import { h } from '../lib/preact.js';
import { clock, now } from '../state/live.js';
import * as words from '../words.js';
import { useUpdates } from './updates.js';

const FRESH_MILLIS = 10_000;

/** Newest first, so that what has just come needs no scrolling. @param {Entry[]} lines Oldest first. */
export function entries(lines) {
  return h(Entries, { lines });
}

/** @param {{lines: Entry[]}} props */
function Entries({ lines }) {
  const isFresh = (/** @type {Entry} */ line) => now() - Date.parse(line.at) < FRESH_MILLIS;
  useUpdates(lines.some(isFresh) ? clock : undefined, 'second');
  return h('ol', { class: 'entries', reversed: true }, lines.map((line, at) =>
    h('li', { key: at, class: isFresh(line) ? 'fresh' : '' },
      h('small', null, h('time', null, words.moment(line.at)), line.rule && h('b', null, line.rule), line.by),
      h('p', { class: 'prose' }, line.text))).reverse());
}
