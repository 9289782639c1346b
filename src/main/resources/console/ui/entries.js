/** @import { Entry } from '../types.js' */
import { h } from '../lib/preact.js';
import { now } from '../state/live.js';
import * as words from '../words.js';

const FRESH_MILLIS = 10_000;

/** Newest first, so that what has just come needs no scrolling. @param {Entry[]} lines Oldest first. */
export function entries(lines) {
  return h('ol', { class: 'entries', reversed: true }, lines.map((line, at) =>
    h('li', { key: at, class: now() - Date.parse(line.at) < FRESH_MILLIS ? 'fresh' : '' },
      h('small', null, h('time', null, words.moment(line.at)), line.rule && h('b', null, line.rule), line.by),
      h('p', { class: 'prose' }, line.text))).reverse());
}
