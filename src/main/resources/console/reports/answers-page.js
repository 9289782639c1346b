/** @import { Series } from './chart.js' */
/** @import { Asked } from './period.js' */
/** @import { Breakdown, Query, Report, Target } from './types.js' */
import { h } from '../lib/preact.js';
import { disclosure, facts, panel, tag } from '../ui/controls.js';
import { local } from '../zone.js';
import { Chart } from './chart.js';
import { breakdown, inTime, section, spreadOf, tableCsv, tally, useReport } from './parts.js';
import { behind, linkTo } from './period.js';
import { aim, dayName, figure, hourName, LINES, NO_CALLS, percent, SOURCES, span } from './terms.js';

const COLOURS = ['accent', 'second', 'good', 'caution'];

/** @param {Asked} asked */
export function AnswersPage(asked) {
  const { period } = asked;
  /** @param {Breakdown} row */
  const ofDay = (row) => ({ from: row.key, to: row.key });
  /** @param {Breakdown} row */
  const ofHour = (row) => ({ ...period, hour: row.key });
  return useReport(asked, (report) => [
    h('div', { class: 'tiles' }, report.targets.map((target, at) => targetTile(target, at, period)), totals(report, period)),
    section('By day', 'days', period,
      report.byDay.length > 1 && chart('Answer rate and calls offered, by day', report.byDay, (row) => dayName(row.key).slice(5), ofDay),
      disclosure('Figures for each day', undefined, breakdown(report.byDay, {
        'Day': dayLabel,
        'Busy hour': (row) => (row.day?.busyHour ? behind(local(row.day.busyHour).minute, { ...ofDay(row), busyHour: 'true' }) : '–'),
      }, ofDay))),
    section('By hour', 'hours', period,
      chart('Answer rate and calls offered, by hour of the day', report.byHour, (row) => hourName(row.key), ofHour),
      disclosure('Figures for each hour', undefined, breakdown(report.byHour, { Hour: (row) => hourName(row.key) }, ofHour))),
    section('By line', 'lines', period,
      breakdown(report.byLine, { Line: (row) => LINES[row.key] }, (row) => ({ ...period, line: row.key }))),
    section('By kind of phone', 'sources', period,
      breakdown(report.bySource, { 'Kind of phone': (row) => SOURCES[row.key] }, (row) => ({ ...period, source: row.key }))),
    section('How long answered calls waited', 'answer_waits', period, spreadOf(report.answerWaits, { ...period, show: 'answered' })),
  ]);
}

/** @param {Target} target @param {number} at @param {Query} period */
function targetTile(target, at, period) {
  const selection = { ...period, ...inTime(target, at) };
  const verdict = target.met === undefined ? undefined : target.met ? tag('good', 'Met', 'check') : tag('danger', 'Missed', 'warning');
  return panel({ title: aim(target), aside: verdict },
    target.offered === 0 ? h('p', { class: 'headline soft' }, NO_CALLS) : [
      h('p', null, h('span', { class: 'headline' }, behind(percent(target.ofOffered), selection)), ' of all calls offered'),
      facts({
        'Of answered calls': target.ofAnswered === undefined ? NO_CALLS : behind(percent(target.ofAnswered), selection),
        'In time': tally(target.inTime, selection),
        'Missed': tally(target.offered - target.inTime, { ...selection, show: 'missed' }),
      }),
    ]);
}

/** @param {Report} report @param {Query} period */
function totals(report, period) {
  const answered = { ...period, show: 'answered' };
  return panel({ title: 'Emergency calls', aside: tableCsv('targets', period) },
    h('p', null, h('span', { class: 'headline' }, tally(report.offered, period)), ' offered'),
    facts({
      'Answered': tally(report.answered, answered),
      'Abandoned': tally(report.abandoned, { ...period, show: 'abandoned' }),
      'Mean wait': report.meanWaitSeconds !== undefined && behind(span(report.meanWaitSeconds), answered),
    }));
}

/** @param {Breakdown} row */
function dayLabel({ key, day }) {
  return h('span', { class: 'row' }, dayName(key),
    day && day.hours !== 24 && tag('plain', `${figure(day.hours, 1)} hours`),
    day && day.unseenSeconds > 0 && tag('caution', `${span(day.unseenSeconds)} unseen`));
}

/** @param {string} label @param {Breakdown[]} rows @param {(row: Breakdown) => string} nameOf @param {(row: Breakdown) => Query} selectionOf */
function chart(label, rows, nameOf, selectionOf) {
  /** @type {Series[]} */
  const series = [
    { label: 'Calls offered', look: 'calls', colour: 'volume', values: rows.map((row) => row.offered) },
    ...rows[0].targets.flatMap((target, at) => /** @type {Series[]} */ ([
      { label: `In ${span(target.seconds)}${target.busyHour ? ', busy hour' : ''}`, look: 'line', colour: COLOURS[at], values: rows.map((row) => row.targets[at].ofOffered) },
      { label: 'Its goal', look: 'dashes', colour: COLOURS[at], values: rows.map(() => target.goal) },
    ])),
  ];
  return h(Chart, { label, steps: rows.map(nameOf), series, linkOf: (step) => linkTo('calls', selectionOf(rows[step])) });
}
