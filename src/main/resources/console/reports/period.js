/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Query } from './types.js' */
import { h } from '../lib/preact.js';
import { go, href } from '../state/address.js';
import { url, withQuery } from '../state/api.js';
import { now } from '../state/live.js';
import { button, choices } from '../ui/controls.js';
import { Form } from '../ui/form.js';
import { icon } from '../ui/icons.js';
import { local, zoneId } from '../zone.js';

const DAY_MILLIS = 86_400_000;
const USUAL_PERIOD = '4 weeks';

/**
 * What a page of the reports is asked to show.
 *
 * @typedef {object} Asked
 * @property {string} page
 * @property {{from: string, to: string}} period Dates on the centre's clock.
 * @property {Query} query All that the address holds, with the period.
 * @property {string} today
 */

/** The period stays as people move between pages. @type {Query} */
let lastPeriod = {};

/** @param {string} page @param {string[]} path @returns {Asked} */
export function askedBy(page, path) {
  const today = local(now()).date;
  const given = Object.fromEntries(new URLSearchParams(path[0]));
  const { from, to } = { ...presets(today)[USUAL_PERIOD], ...lastPeriod, ...given };
  // A look at one day's calls does not change the period of the reports.
  if (given.from && given.to && page !== 'calls') {
    lastPeriod = { from, to };
  }
  return { page, period: { from, to }, query: { ...given, from, to }, today };
}

/** @param {string} today @returns {Record<string, {from: string, to: string}>} */
function presets(today) {
  const back = (/** @type {number} */ days) => new Date(Date.parse(today) - days * DAY_MILLIS).toISOString().slice(0, 10);
  return {
    'Today': { from: today, to: today },
    'Yesterday': { from: back(1), to: back(1) },
    '7 days': { from: back(6), to: today },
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
  return h('a', { class: 'button csv', href: url(withQuery(route, query)), download: file, 'aria-label': `${name} as CSV` },
    icon('download'), 'CSV');
}

/** A page's title, and the choice of its period. @param {string} title @param {Asked} asked */
export function heading(title, { page, period, query, today }) {
  const choose = (/** @type {Query} */ chosen) => show(page, { ...query, ...chosen });
  const id = `period ${period.from} ${period.to}`;
  const dates = period.from === period.to ? period.from : `${period.from} to ${period.to}`;
  return h('header', { class: 'report-head' },
    h('div', { class: 'title' },
      h('h2', null, title),
      h('p', { class: 'soft' }, `${dates}, ${zoneId()} time`),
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
