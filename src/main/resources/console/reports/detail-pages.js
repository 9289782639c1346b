/** @import { Asked } from './period.js' */
/** @import { Query, Redials, Report } from './types.js' */
import { h } from '../lib/preact.js';
import { empty, panel, table, tag } from '../ui/controls.js';
import { bars, breakdown, section, spreadOf, tally, useReport } from './parts.js';
import { behind, linkTo } from './period.js';
import { CAUSES, counted, hourName, OUTCOMES, percent, RESULTS, SOURCES, span } from './terms.js';

/** Where to look for a cure: the words, and the page. @type {Record<string, [string, string]>} */
const CURES = {
  EMPTY_ROOM: ['See which hours are short', 'staffing'],
  TOO_FEW_SIGNED_IN: ['See which hours are short', 'staffing'],
  ON_EMERGENCY_CALLS: ['Try more call takers', 'what-if'],
  ON_CALLBACKS: ['Try a smaller callback share', 'what-if'],
  IN_WRAP_UP: ['Try a shorter wrap-up', 'what-if'],
  RANG_UNANSWERED: ['Try another way of ringing', 'what-if'],
};

/** @param {Asked} asked */
export function MissesPage(asked) {
  const { period } = asked;
  return useReport(asked, (report) => {
    const [target] = report.targets;
    const causes = [...report.causes].sort((one, other) => other.calls - one.calls);
    const cures = causes.flatMap(({ cause }) => (CURES[cause] ? [[CAUSES[cause], ...CURES[cause]]] : []));
    return target.offered > 0 && [
      section(`${counted(target.offered - target.inTime, 'call was', 'calls were')} not answered in ${span(target.seconds)}`, 'causes', period,
        causes.length === 0
          ? empty('Every call was answered in time.')
          : bars(causes.map(({ cause, calls }) => ({ label: CAUSES[cause], calls, selection: { ...period, cause } })))),
      cures.length > 0 && panel({ title: 'What might mend it', class: 'on-screen' },
        h('ul', { class: 'stack' }, cures.map(([cause, cure, page]) => h('li', null, `${cause}. `, h('a', { href: linkTo(page, period) }, cure))))),
      causes.length > 0 && section('When calls missed', 'hours', period, bars(report.byHour.map((row) => ({
        label: hourName(row.key),
        calls: row.offered - row.targets[0].inTime,
        selection: { ...period, hour: row.key, show: 'missed' },
      })))),
    ];
  });
}

/** @param {Asked} asked */
export function FollowUpPage(asked) {
  const { period } = asked;
  return useReport(asked, (report) => [
    h('div', { class: 'columns' },
      section('How long abandoned calls waited', 'abandon_waits', period, spreadOf(report.abandonWaits, { ...period, show: 'abandoned' })),
      section('Time to callback', 'callback_delays', period, spreadOf(report.callbackDelays, { ...period, show: 'called_back' }))),
    section('Results of callbacks', 'callback_results', period,
      bars(report.callbackResults.map(({ result, calls }) => ({ label: RESULTS[result], calls, selection: { ...period, callback: result } })))),
    section('Outcomes by kind of phone', 'outcomes', period, outcomes(report, period)),
  ]);
}

/** @param {Report} report @param {Query} period */
function outcomes(report, period) {
  const columns = Object.entries(OUTCOMES).map(([outcome, name]) => [name, (/** @type {string} */ source) =>
    tally(report.outcomes.find((count) => count.source === source && count.outcome === outcome)?.calls ?? 0, { ...period, source, outcome })]);
  return h('div', { class: 'figures' },
    table(report.bySource.map((row) => row.key), { 'Kind of phone': (source) => SOURCES[source], ...Object.fromEntries(columns) }, 'No calls.'));
}

/** @param {Asked} asked */
export function TakersPage(asked) {
  const { period } = asked;
  return useReport(asked, ({ byTaker, redials }) => {
    /** @param {Redials} row @param {string} show */
    const of = (row, show) => ({ ...period, show, taker: row === redials.centre ? undefined : row.key });
    const takers = [...redials.takers].sort((one, other) => (other.rate ?? 0) - (one.rate ?? 0));
    return [
      section('Very short calls followed by a redial', 'redials', period,
        h('p', { class: 'soft' }, `Calls of under ${span(redials.shortUnderSeconds)}, after which the same phone called again within `
          + `${span(redials.withinSeconds)}. A mark is a reason to listen to the calls, and proves nothing by itself.`),
        h('div', { class: 'figures' }, table(takers.length === 0 ? [] : [redials.centre, ...takers], {
          'Call taker': (row) => h('span', { class: 'row' }, row === redials.centre ? h('b', null, row.key) : row.key,
            row.standsOut && tag('caution', 'Above the centre’s rate', 'question')),
          'Answered': (row) => tally(row.answered, of(row, 'answered')),
          'Very short': (row) => tally(row.veryShort, of(row, 'very_short')),
          'And redialled': (row) => tally(row.redialled, of(row, 'redialled')),
          'Of answered': (row) => behind(percent(row.rate), of(row, 'redialled')),
        }, 'No calls were answered.'))),
      section('Answer times by call taker', 'takers', period,
        h('p', { class: 'soft' }, 'A wait starts before a call reaches anyone’s phone, so it says more of the shift than of the person.'),
        breakdown(byTaker, { 'Call taker': (row) => row.key }, (row) => ({ ...period, taker: row.key }))),
    ];
  });
}
