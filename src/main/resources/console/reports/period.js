/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Query } from './types.js' */
import { useEffect, useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { go, href } from '../state/address.js';
import { url, withQuery } from '../state/api.js';
import { drafts } from '../state/drafts.js';
import { clock, now } from '../state/live.js';
import { button, choices } from '../ui/controls.js';
import { useData } from '../ui/data.js';
import { Form } from '../ui/form.js';
import { icon } from '../ui/icons.js';
import { useUpdates } from '../ui/updates.js';
import { local, zoneId, zoneName } from '../zone.js';

const DAY_MILLIS = 86_400_000;
const REFRESH_MILLIS = 60_000;
const USUAL_PERIOD = '4 weeks';

/** The draft that keeps the period as people move between pages, and through a reload. */
const KEPT_PERIOD = 'report period';

/**
 * What a page of the reports is asked to show.
 *
 * @typedef {object} Asked
 * @property {string} page
 * @property {{from: string, to: string}} period Dates on the centre's clock.
 * @property {Query} query All that the address holds, with the period.
 * @property {string} today
 * @property {number} shows How often a period has been asked for, which fetches the figures again.
 */

/** @param {string} page @param {string[]} path @param {number} shows @returns {Asked} */
export function useAsked(page, path, shows) {
  const today = useToday();
  const given = Object.fromEntries(new URLSearchParams(path[0]));
  const { from, to } = { ...presets(today)[USUAL_PERIOD], ...drafts.read(KEPT_PERIOD), ...given };
  // A look at one day's calls does not change the period of the reports.
  if (given.from && given.to && page !== 'calls') {
    drafts.write(KEPT_PERIOD, { from, to });
  }
  return { page, period: { from, to }, query: { ...given, from, to }, today, shows };
}

/** The centre's date, which turns at its midnight on a page that is left open. */
function useToday() {
  const [today, setToday] = useState(local(now()).date);
  useEffect(() => {
    const check = () => setToday(local(now()).date);
    clock.addEventListener('second', check);
    return () => clock.removeEventListener('second', check);
  }, []);
  return today;
}

/** A period's figures, fetched again on Show, and by themselves until the period is over. @param {string} route @param {Asked} asked */
export function useFigures(route, asked) {
  return useData(withQuery(route, asked.period), { version: asked.shows, everyMillis: refreshMillis(asked) });
}

/** @param {Asked} asked */
export function refreshMillis({ period, today }) {
  return period.to >= today ? REFRESH_MILLIS : undefined;
}

/** @param {string} date @param {number} days */
export function daysBefore(date, days) {
  return new Date(Date.parse(date.slice(0, 10)) - days * DAY_MILLIS).toISOString().slice(0, 10);
}

/** @param {string} today @returns {Record<string, {from: string, to: string}>} */
function presets(today) {
  const back = (/** @type {number} */ days) => daysBefore(today, days);
  const sinceSunday = new Date(today).getUTCDay() || 7;
  return {
    'Today': { from: today, to: today },
    'Yesterday': { from: back(1), to: back(1) },
    '7 days': { from: back(6), to: today },
    'Last week': { from: back(sinceSunday + 6), to: back(sinceSunday) },
    [USUAL_PERIOD]: { from: back(27), to: today },
    'This year': { from: `${today.slice(0, 4)}-01-01`, to: today },
  };
}

/** @param {Query} query */
function packed(query) {
  return withQuery('', query).slice(1);
}

/** @param {string} page @param {Query} query */
export function show(page, query) {
  go('reports', page, packed(query));
}

/** @param {string} page @param {Query} query */
export function linkTo(page, query) {
  return href('reports', page, packed(query));
}

/** A figure that leads to the calls behind it. @param {ComponentChildren} text @param {Query} selection With its period. */
export function behind(text, selection) {
  return h('a', { class: 'figure', href: linkTo('calls', selection) }, text);
}

/** @param {string} route @param {Query} query @param {string} name Of the file. */
export function csvLink(route, query, name) {
  const file = `${name}-${query.from}-to-${query.to}.csv`;
  return h('a', { class: 'button csv', href: url(withQuery(route, { ...query, readable: 'true' })), download: file, 'aria-label': `${name} as CSV` },
    icon('download'), 'CSV');
}

/** A page's title, and the choice of its period. @param {string} title @param {Asked} asked @param {() => void} onShow */
export function heading(title, { page, period, query, today }, onShow) {
  const choose = (/** @type {Record<string, string>} */ chosen) => {
    drafts.write(KEPT_PERIOD, chosen);
    show(page, { ...query, ...chosen });
    onShow();
  };
  const id = `period ${period.from} ${period.to}`;
  const dates = period.from === period.to ? period.from : `${period.from} to ${period.to}`;
  return h('header', { class: 'report-head' },
    h('div', { class: 'title' },
      h('h2', null, title),
      h('p', { class: 'soft' }, `${dates}, ${zoneId()} time`),
      h(PrintedAt, null),
      button('Print', () => print())),
    h('div', { class: 'period' },
      choices('Period', Object.entries(presets(today)).map(([label, preset]) => ({
        label,
        chosen: preset.from === period.from && preset.to === period.to,
        choose: () => choose(preset),
      }))),
      h(Form, {
        id,
        submit: 'Show',
        look: 'line',
        onSubmit: choose,
        fields: [
          { name: 'from', label: 'From', type: 'date', value: period.from, required: true },
          { name: 'to', label: 'To', type: 'date', value: period.to, required: true },
        ],
      })));
}

function PrintedAt() {
  useUpdates(clock, 'second');
  return h('p', { class: 'soft on-paper' }, `Printed ${local(now()).whole} ${zoneName(now())}`);
}
