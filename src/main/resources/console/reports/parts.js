/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Asked } from './period.js' */
/** @import { Breakdown, Query, Report, Target, Times } from './types.js' */
import { h } from '../lib/preact.js';
import { callout, disclosure, empty, facts, panel, table } from '../ui/controls.js';
import { whenLoaded } from '../ui/data.js';
import { icon } from '../ui/icons.js';
import { local } from '../zone.js';
import { behind, csvLink, linkTo, useFigures } from './period.js';
import { bandName, counted, figure, NO_CALLS, percent, span } from './terms.js';

const GAPS_LISTED = 50;

/** Draws a period's figures, under whatever limits them. @param {Asked} asked @param {(report: Report) => ComponentChildren} draw */
export function useReport(asked, draw) {
  return whenLoaded(useFigures('/reports/answer-times', asked), (/** @type {Report} */ report) => [
    inventedNote(report.invented),
    unseenNote(report, asked),
    report.offered === 0 && h('p', { class: 'panel no-calls' }, 'No calls on the emergency lines in this period.'),
    report.byLine.length > 0 && draw(report),
  ]);
}

/** @param {number} calls */
export function inventedNote(calls) {
  return calls > 0 && callout('info', h('b', null, 'Invented history. '), 'These figures include calls that the demo made up.');
}

/** @param {Report} report @param {Asked} asked */
function unseenNote({ unseen, untimed }, { period }) {
  const seconds = unseen.reduce((sum, gap) => sum + Date.parse(gap.until) - Date.parse(gap.from), 0) / 1000;
  return (seconds > 0 || untimed > 0) && callout('caution',
    seconds > 0 && `Ringback could not see the switch for ${span(seconds)} of this period. `,
    untimed > 0 && [behind(counted(untimed, 'call'), { ...period, show: 'untimed' }), ' could not be timed.'],
    seconds > 0 && disclosure('When', undefined,
      h('ul', null, unseen.slice(-GAPS_LISTED).map((gap) => h('li', null, `${local(gap.from).whole} to ${local(gap.until).whole}`))),
      h('p', null, tableCsv('unseen', period))));
}

/** @param {string} name One of the report's tables. @param {Query} period */
export function tableCsv(name, period) {
  return csvLink('/reports/answer-times.csv', { ...period, table: name }, name.replace('_', '-'));
}

/** @param {string} title @param {string} name Of its table. @param {Query} period @param {...ComponentChildren} children */
export function section(title, name, period, ...children) {
  return panel({ title, aside: tableCsv(name, period) }, ...children);
}

/** A share under its goal has a mark as well as a colour. @param {Target} target */
export function share(target) {
  return target.met === false
    ? h('span', { class: 'under' }, icon('warning'), percent(target.ofOffered), h('span', { class: 'unseen' }, ', under the goal'))
    : percent(target.ofOffered);
}

/** @param {number} calls @param {Query} selection */
export function tally(calls, selection) {
  return calls === 0 ? '0' : behind(figure(calls), selection);
}

/**
 * Answer times in rows. Each figure leads to its calls.
 *
 * @param {Breakdown[]} rows
 * @param {Record<string, (row: Breakdown) => ComponentChildren>} first The columns that name a row.
 * @param {(row: Breakdown) => Query} selectionOf
 */
export function breakdown(rows, first, selectionOf) {
  const targets = (rows[0]?.targets ?? []).map((target, at) => [
    `In ${span(target.seconds)}${target.busyHour ? ', busy hour' : ''}`,
    (/** @type {Breakdown} */ row) => (row.targets[at].offered === 0 ? NO_CALLS : behind(share(row.targets[at]), { ...selectionOf(row), ...inTime(target, at) })),
  ]);
  const waits = (/** @type {Breakdown} */ row, /** @type {number | undefined} */ seconds) =>
    (seconds === undefined ? span(seconds) : behind(span(seconds), { ...selectionOf(row), show: 'answered' }));
  return h('div', { class: 'figures' }, table(rows, {
    ...first,
    'Offered': (row) => tally(row.offered, selectionOf(row)),
    'Abandoned': (row) => tally(row.abandoned, { ...selectionOf(row), show: 'abandoned' }),
    'Mean wait': (row) => waits(row, row.meanWaitSeconds),
    'Longest': (row) => waits(row, row.longestWaitSeconds),
    ...Object.fromEntries(targets),
  }, 'No calls.'));
}

/** @param {Target} target @param {number} at Its place among the targets. @returns {Query} */
export function inTime(target, at) {
  return { show: 'in_time', target: String(at), busyHour: target.busyHour ? 'true' : undefined };
}

/** Counts as bars, each of which leads to its calls. @param {{label: string, calls: number, selection: Query}[]} counts */
export function bars(counts) {
  const total = counts.reduce((sum, count) => sum + count.calls, 0);
  const most = Math.max(...counts.map((count) => count.calls));
  return total === 0 ? empty('No calls.') : h('ul', { class: 'bars' }, counts.map(({ label, calls, selection }) =>
    h('li', null, h('a', { href: linkTo('calls', selection) },
      h('span', null, label),
      h('span', { class: 'bar' }, h('i', { style: { width: `${100 * calls / most}%` } })),
      h('b', { class: 'figure' }, figure(calls)),
      h('span', { class: 'figure soft' }, percent(calls / total))))));
}

/** @param {Times} times @param {Query} selection */
export function spreadOf(times, selection) {
  return [
    times.calls > 0 && facts({ 'Half within': span(times.medianSeconds), 'Nine in ten within': span(times.p90Seconds) }),
    bars(times.bands.map((band) => ({
      label: bandName(band),
      calls: band.calls,
      selection: { ...selection, overSeconds: band.overSeconds?.toString(), upToSeconds: band.upToSeconds?.toString() },
    }))),
  ];
}
