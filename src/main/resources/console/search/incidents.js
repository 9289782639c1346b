/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Incident } from '../types.js' */
import { sealTag } from '../incident/incident.js';
import { h } from '../lib/preact.js';
import { href } from '../state/address.js';
import { withQuery } from '../state/api.js';
import { tag } from '../ui/controls.js';
import { Listing } from '../ui/data.js';
import { Search } from '../ui/search.js';
import * as words from '../words.js';
import { instant } from '../zone.js';

/** @param {string} id @param {string} text */
export function incidentLink(id, text) {
  return h('a', { class: 'figure', href: href('search', 'incident', id) }, text);
}

/** @type {Record<string, (incident: Incident) => ComponentChildren>} */
const COLUMNS = {
  Opened: (incident) => h('time', null, words.moment(incident.openedAt)),
  Incident: (incident) => incidentLink(incident.id, incident.number),
  Type: (incident) => incident.typeCode,
  Place: (incident) => words.incidentPlace(incident) ?? 'No place',
  Phone: (incident) => h('span', { class: 'figure' }, words.number(incident.callbackNumber)),
  State: (incident) => [incident.status === 'OPEN' ? tag('info', 'Open') : tag('plain', 'Closed'), ' ', sealTag(incident)],
};

export function IncidentSearch() {
  return h('div', { class: 'incident-search' }, h(Search, {
    title: 'Incidents',
    fields: [
      { name: 'number', label: 'Incident number' },
      { name: 'address', label: 'Address or place' },
      { name: 'text', label: 'Words in its text' },
      { name: 'phone', label: 'Phone, or part of it' },
      { name: 'typeCode', label: 'Type' },
      { name: 'status', label: 'State', options: { '': 'Open or closed', OPEN: 'Open', CLOSED: 'Closed' } },
      { name: 'since', label: 'From', type: 'datetime-local' },
      { name: 'until', label: 'Until', type: 'datetime-local' },
    ],
    results: (terms, version) => h(Listing, {
      route: withQuery('/search/incidents?limit=50', { ...terms, since: instant(terms.since), until: instant(terms.until) }),
      columns: COLUMNS,
      whenEmpty: 'No incident fits.',
      version,
    }),
  }));
}
