/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Api } from '../types.js' */
import { historyBanner } from '../call/pop.js';
import { sealTag } from '../incident/incident.js';
import { h } from '../lib/preact.js';
import { withQuery } from '../state/api.js';
import { empty, tag } from '../ui/controls.js';
import { Listing, useData, whenLoaded } from '../ui/data.js';
import { Search } from '../ui/search.js';
import * as words from '../words.js';
import { incidentLink } from './incidents.js';

/** @typedef {Api['HistoryDetailRecord']} Prior */
/** @typedef {Api['HistoryDetail']} Detail */

/** @type {Record<string, string>} */
const MATCHED = {
  NUMBER: 'Same number',
  ADDRESS: 'Same address',
  BUILDING: 'Same building',
  NEARBY: 'Close to the position',
  POSSIBLE: 'Similar address',
  PERHAPS_NEARBY: 'Perhaps close to the position',
  BLOCK: 'Same block',
};

const LOGGED = 'Each search is in the audit log, with your name.';

export function HistoryCheck() {
  return h(Search, {
    title: 'Domestic history',
    fields: [{ name: 'number', label: 'Number' }, { name: 'address', label: 'Address', isPlace: true }],
    results: (terms, version) => (terms.number || terms.address
      ? h(HistoryDetail, { route: withQuery('/history', terms), version, banner: true })
      : empty(LOGGED)),
  });
}

export function NameSearch() {
  /** @type {Record<string, (record: Prior) => ComponentChildren>} */
  const columns = {
    Date: (record) => h('time', null, words.day(record.at)),
    Type: (record) => [h('p', null, record.description ?? record.typeCode), orderTag(record), sealTag(record)],
    Parties: (record) => parties(record).map((party) => h('p', null, party)),
    Address: (record) => record.addresses.join('; '),
    Record: reference,
  };
  return h(Search, {
    title: 'Incidents and orders, by name',
    fields: [{ name: 'name', label: 'A party’s name', required: true }],
    results: (terms, version) => (terms.name
      ? h(Listing, { route: withQuery('/history/search', terms), columns, version, whenEmpty: 'No record has that name.' })
      : empty(LOGGED)),
  });
}

/** The records behind a history check. @param {{route: string, version: unknown, banner?: boolean}} props */
export function HistoryDetail({ route, version, banner }) {
  return whenLoaded(useData(route, { version }), (/** @type {Detail} */ detail) => [
    banner && historyBanner(detail),
    h('ol', { class: 'entries' },
      ordersFirst(detail.matches).map(({ kind, past, otherAddress, id, typeCode, at, sealed, record }) => h('li', null,
        h('small', null, h('time', null, words.day(at)), h('b', null, typeCode), MATCHED[kind] + (past ? ', as a past one of this number' : otherAddress ? ', as another one of this call' : '')),
        sealTag({ sealed }),
        record && [orderTag(record), [record.description, record.addresses.join('; '), parties(record).join('; ')].map((text) => h('p', null, text))],
        reference(record ?? { id }))),
      detail.pastAddresses.map(({ address, lastAt }) => h('li', null,
        h('small', null, `A past address of this number, last on ${words.day(lastAt)}`), h('p', null, address)))),
    !banner && detail.matches.length + detail.pastAddresses.length === 0 && empty('There is no record to show.'),
  ]);
}

/** An order in force matters more than any one incident. @param {Detail['matches']} matches */
function ordersFirst(matches) {
  return [...matches.filter((it) => it.record?.inForce), ...matches.filter((it) => !it.record?.inForce)];
}

/** An imported record has no screen, and goes by its source's id. @param {{id: string, kind?: string}} record */
function reference({ id, kind }) {
  return kind === 'OWN' ? incidentLink(id, 'Open the incident') : h('small', { class: 'mono prose' }, id);
}

/** @param {Prior} record */
function parties(record) {
  return record.parties.map(({ name, role }) => (role ? `${name} (${role})` : name));
}

/** Its `until` is the first moment after it: an order that ends on June 1 has midnight on June 2. @param {Prior} record */
function orderTag({ inForce, until }) {
  return inForce !== undefined && (inForce
    ? tag('danger', `Order in force${until ? ` until ${words.day(Date.parse(until) - 1)}` : ''}`, 'warning')
    : tag('plain', 'Order ended'));
}
