/** @import { Call } from '../types.js' */
import { h } from '../lib/preact.js';
import { tag } from '../ui/controls.js';
import { icon } from '../ui/icons.js';
import * as words from '../words.js';

/** @type {Record<string, string>} */
export const NOTE_KINDS = { HAZARD: 'Hazard', ACCESS: 'Access', PERSON: 'Person', OTHER: 'Note' };

/** The last day on which a note counts. @param {string} until */
export function lastDay(until) {
  return words.day(Date.parse(until) - 1);
}

/** The notes and the earlier hazardous incidents of a place or a number, for the pop. @param {Call['notices']} all */
export function notices(all) {
  return all.length > 0 && h('ul', { class: 'notices', 'aria-label': 'Notes and hazards', tabIndex: 0 },
    all.map(({ kind, text, where, at, by, until, holdsCallback }, place) => {
      const isGrave = kind === 'HAZARD' || kind === 'INCIDENT' || holdsCallback;
      return h('li', { class: isGrave ? 'grave' : '' }, icon(isGrave ? 'warning' : 'info'), h('span', null,
        // One long note can fill the box, and hide that there are others.
        place === 0 && all.length > 1 && [tag('caution', `1 of ${all.length}`), ' '],
        h('b', null, `${NOTE_KINDS[kind] ?? 'Earlier incident'}: `), text, holdsCallback && h('b', null, ' Holds the callback.'), ' ',
        h('small', null, [where, at && [by, words.day(at)].filter(Boolean).join(', '), until && `until ${lastDay(until)}`].filter(Boolean).join(' · '))));
    }));
}
