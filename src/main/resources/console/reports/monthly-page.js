/** @import { Api } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { go } from '../state/address.js';
import { post, url, withQuery } from '../state/api.js';
import { now } from '../state/live.js';
import { may } from '../state/session.js';
import { callout, panel, row, table } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { Confirmed } from '../ui/dialog.js';
import { Input } from '../ui/form.js';
import { icon } from '../ui/icons.js';
import * as words from '../words.js';
import { local, zoneId } from '../zone.js';

const MONTHS_OFFERED = 60;
const MONTH_NAME = new Intl.DateTimeFormat('en-US', { month: 'long', year: 'numeric', timeZone: 'UTC' });

/** This month and those before it, with their names. */
function months() {
  const [year, month] = local(now()).date.split('-').map(Number);
  return new Map(Array.from({ length: MONTHS_OFFERED }, (_, back) => new Date(Date.UTC(year, month - 1 - back)))
    .map((first) => [first.toISOString().slice(0, 7), MONTH_NAME.format(first)]));
}

/** What a state asks for. @param {{path: string[]}} props */
export function MonthlyPage({ path }) {
  const options = months();
  const month = path[0] || [...options.keys()][1];
  options.set(month, options.get(month) ?? month);
  const route = (/** @type {string} */ form) => withQuery(`/reports/monthly${form}`, { month });
  return [
    h('header', { class: 'report-head' },
      h('div', { class: 'title' },
        h('h2', null, 'Monthly report'),
        h('p', { class: 'soft' }, `${options.get(month)}, ${zoneId()} time`),
        h('div', { class: 'on-screen' },
          h(Input, { field: { name: 'month', label: 'Month', options }, bare: true, value: month, onValue: (chosen) => go('reports', 'monthly', chosen) })),
        h('a', { class: 'button on-screen', href: url(route('.html')), target: '_blank' }, 'Page to print'),
        h('a', { class: 'button csv', href: url(route('.csv')), download: `9-1-1-report-${month}.csv` }, icon('download'), 'CSV')),
      h(Email, { key: month, month, name: options.get(month) ?? month })),
    whenLoaded(useData(route('')), (/** @type {Api['MonthlyReport']} */ { notes, tables }) => [
      notes.length > 0 && callout('caution', notes.join(' ')),
      h('div', { class: 'monthly' }, tables.map(figures)),
    ]),
  ];
}

/** @param {Api['MonthlyReport']['tables'][number]} given */
function figures({ title, columns, rows }) {
  /** @typedef {typeof rows[number]} Row */
  const cells = Object.fromEntries(columns.map((name, at) => [name, (/** @type {Row} */ line) => line.figures[at]]));
  return panel({ title }, h('div', { class: 'figures' }, table(rows, { Figure: (line) => line.label, ...cells }, '')));
}

/** @param {{month: string, name: string}} props */
function Email({ month, name }) {
  const [sent, setSent] = useState(false);
  /** @type {Api['MonthlyMail'] | undefined} */
  const mail = useData('/reports/monthly/email').data;
  if (!mail?.nextAt) {
    return null;
  }
  const to = mail.to.join(', ');
  const send = async () => {
    setSent(false);
    await post('/reports/monthly/email', { month });
    setSent(true);
  };
  return h('div', { class: 'on-screen' },
    h('p', { class: 'soft' }, `The next is emailed to ${to} on ${words.moment(mail.nextAt)}.`),
    may('ADMINISTER') && row(
      h('span', { role: 'status' }, sent && 'The mail server has taken it.'),
      h(Confirmed, {
        label: 'Email this one now',
        warning: `The report for ${name} goes to ${to}.`,
        onConfirm: send,
      })),
    mail.problem && callout('danger', mail.problem));
}
