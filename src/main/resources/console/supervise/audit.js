/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Api } from '../types.js' */
import { h } from '../lib/preact.js';
import { callLink } from '../search/calls.js';
import { incidentLink } from '../search/incidents.js';
import { url, withQuery } from '../state/api.js';
import { row, tag } from '../ui/controls.js';
import { Listing } from '../ui/data.js';
import { icon } from '../ui/icons.js';
import { Search } from '../ui/search.js';
import * as words from '../words.js';

/** By how their actions' names start. */
const CASEWORK = {
  calls: 'Calls',
  callbacks: 'Callbacks',
  incidents: 'Incidents',
  history: 'History, seals and imports',
  recording: 'Recordings',
  'record.': 'Exported records',
  positions: 'Positions',
};

const ADMINISTRATION = {
  session: 'Signing in and out',
  users: 'Users',
  tokens: 'API tokens',
  policy: 'The policy',
};

/** @type {Record<string, (entry: Api['AuditLogEntry']) => ComponentChildren>} */
const COLUMNS = {
  // Today's entries have their day too, since the page may be printed.
  When: ({ at }) => h('time', null, `${words.day(at)}, ${words.clock(at)}`),
  Who: ({ by }) => by,
  Action: ({ actionText }) => actionText,
  Subject: ({ subjectText, callId, incidentId }) => h('span', { class: 'prose' },
    (callId && callLink(callId, subjectText)) ?? (incidentId && incidentLink(incidentId, subjectText)) ?? subjectText),
  Entry: ({ number, beforeChain }) => (number === undefined
    ? tag('danger', 'Not in the chain', 'warning')
    : row(h('span', { class: 'soft' }, number), beforeChain && tag('plain', 'Before the chain'))),
};

export function Audit() {
  return log('Audit log', '/audit', { ...CASEWORK, ...ADMINISTRATION }, 'To find a caller’s entries, give the whole number, with its area code.');
}

export function AdministrationAudit() {
  return log('Audit log of administration', '/audit/administration', { ...ADMINISTRATION, history: 'History imports', map: 'The county map' },
    'Only a supervisor’s log has calls and callers.');
}

/** @param {string} title @param {string} route @param {Record<string, string>} actions @param {string} hint */
function log(title, route, actions, hint) {
  return h(Search, {
    title,
    fields: [
      { name: 'by', label: 'Who' },
      { name: 'action', label: 'About', options: { '': 'Anything', ...actions } },
      { name: 'subject', label: 'Subject' },
      { name: 'from', label: 'From', type: 'date' },
      { name: 'to', label: 'To', type: 'date' },
    ],
    results: (terms, version) => [
      row(
        h('a', { class: 'button', href: url(withQuery(`${route}.csv`, terms)), download: 'audit-log.csv' }, icon('download'), 'CSV'),
        h('a', { class: 'button', href: url(`${route}/checkpoint.txt`), download: 'audit-checkpoint.txt' }, icon('download'), 'Signed checkpoint'),
        h('span', { class: 'soft' }, hint)),
      h(Listing, { route: withQuery(`${route}?limit=50`, terms), version, whenEmpty: 'No entry fits.', columns: COLUMNS }),
    ],
  });
}
