/** @import { Call } from '../types.js' */
import { historyTag, placeOf } from '../call/pop.js';
import { sealTag } from '../incident/incident.js';
import { h } from '../lib/preact.js';
import { href } from '../state/address.js';
import { withQuery } from '../state/api.js';
import { Listing } from '../ui/data.js';
import { Search } from '../ui/search.js';
import * as words from '../words.js';
import { instant } from '../zone.js';

/** @param {string} id @param {string} text */
export function callLink(id, text) {
  return h('a', { class: 'figure', href: href('search', 'call', id) }, text);
}

/** @type {Record<string, (call: Call) => import('../lib/preact.js').ComponentChildren>} */
export const CALL_COLUMNS = {
  Arrived: (call) => h('time', null, words.moment(call.arrivedAt)),
  Number: (call) => callLink(call.id, words.number(call.caller.callbackNumber)),
  Place: (call) => [placeOf(call), ' ', historyTag(call), sealTag(call)],
  Outcome: (call) => words.progress(call),
  'Taken by': (call) => call.taker ?? (call.position && `Position ${call.position}`),
};

/** Only a whole number is found by the index. @param {string} [number] */
const byNumber = (number = '') => (number.replace(/\D/g, '').length < 10 ? { number: undefined, numberPart: number } : {});

export function CallSearch() {
  return h(Search, {
    title: 'Calls',
    fields: [
      { name: 'number', label: 'Number, or part of it' },
      { name: 'address', label: 'Address' },
      { name: 'since', label: 'From', type: 'datetime-local' },
      { name: 'until', label: 'Until', type: 'datetime-local' },
    ],
    results: (terms, version) => h(Listing, {
      route: withQuery('/calls?limit=50', { ...terms, ...byNumber(terms.number), since: instant(terms.since), until: instant(terms.until) }),
      columns: CALL_COLUMNS,
      whenEmpty: 'No call fits.',
      version,
    }),
  });
}
