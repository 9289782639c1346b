/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Api } from '../types.js' */
import { h } from '../lib/preact.js';
import { callLink } from '../search/calls.js';
import { incidentLink } from '../search/incidents.js';
import { url, withQuery } from '../state/api.js';
import { row } from '../ui/controls.js';
import { Listing } from '../ui/data.js';
import { icon } from '../ui/icons.js';
import { Search } from '../ui/search.js';
import * as words from '../words.js';

/** By how their actions' names start. */
const ACTIONS = {
  '': 'Anything',
  calls: 'Calls',
  callbacks: 'Callbacks',
  incidents: 'Incidents',
  history: 'History, seals and imports',
  recording: 'Recordings',
  positions: 'Positions',
  session: 'Signing in and out',
  users: 'Users',
  tokens: 'API tokens',
  policy: 'The policy',
};

/** @type {Record<string, (entry: Api['AuditLogEntry']) => ComponentChildren>} */
const COLUMNS = {
  When: ({ at }) => h('time', null, words.moment(at)),
  Who: ({ by }) => by,
  Action: ({ actionText }) => actionText,
  Subject: ({ subjectText, callId, incidentId }) => h('span', { class: 'prose' },
    (callId && callLink(callId, subjectText)) ?? (incidentId && incidentLink(incidentId, subjectText)) ?? subjectText),
};

export function Audit() {
  return h(Search, {
    title: 'Audit log',
    fields: [
      { name: 'by', label: 'Who' },
      { name: 'action', label: 'About', options: ACTIONS },
      { name: 'subject', label: 'Subject' },
      { name: 'from', label: 'From', type: 'date' },
      { name: 'to', label: 'To', type: 'date' },
    ],
    results: (terms, version) => [
      row(h('a', { class: 'button', href: url(withQuery('/audit.csv', terms)), download: 'audit-log.csv' }, icon('download'), 'CSV')),
      h(Listing, { route: withQuery('/audit?limit=50', terms), version, whenEmpty: 'No entry fits.', columns: COLUMNS }),
    ],
  });
}
