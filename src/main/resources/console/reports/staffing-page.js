/** @import { Asked } from './period.js' */
/** @import { Cell, Query, Staffing } from './types.js' */
import { h } from '../lib/preact.js';
import { callout, facts, panel, scroller, table } from '../ui/controls.js';
import { whenLoaded } from '../ui/data.js';
import { inventedNote } from './parts.js';
import { behind, csvLink, daysBefore, linkTo, useFigures } from './period.js';
import { aim, figure, hourName, HOURS, percent, span, WEEKDAYS } from './terms.js';

const SHORTEST_LISTED = 5;

/** The server refuses a longer what-if. */
const MOST_DAYS_REPLAYED = 92;

/** By how many more were needed than were there. */
const SHADES = [
  { from: 1.5, look: 'very-short', words: 'Two or more short' },
  { from: 0.5, look: 'short', words: 'One short' },
  { from: -1.5, look: 'enough', words: 'Enough' },
  { from: -Infinity, look: 'spare', words: 'Two or more to spare' },
];

/** @param {Asked} asked */
export function StaffingPage(asked) {
  const { period } = asked;
  return whenLoaded(useFigures('/reports/staffing', asked), (/** @type {Staffing} */ staffing) => {
    const { estimate } = staffing;
    if (estimate.calls === 0) {
      return h('p', { class: 'panel no-calls' }, 'No calls were seen in this period, so there is nothing to estimate from.');
    }
    return [
      inventedNote(staffing.invented),
      estimate.ceiling !== undefined && estimate.ceiling < staffing.goal && callout('caution',
        `Even with a phone free, only ${percent(estimate.ceiling)} of calls were answered in time. More call takers alone will not meet the target.`),
      panel({ title: `Call takers needed for ${aim(staffing)}`, aside: csvLink('/reports/staffing.csv', period, 'staffing') },
        h('p', { class: 'soft' }, 'Each hour has the number needed, above the mean number who were there.'),
        scroller('The week', 'week', heatMap(estimate.week, period)),
        h('p', { class: 'row shades' }, SHADES.map(({ look, words }) => h('span', { class: look }, words)))),
      h('div', { class: 'columns' },
        panel({ title: 'The shortest hours' }, shortest(estimate.week, asked)),
        panel({ title: 'Estimated from this period' }, facts({
          'Calls': behind(figure(estimate.calls), period),
          'Calls an hour': figure(estimate.callsPerHour ?? 0, 1),
          'Handling time': span(estimate.handleSeconds),
          'Ring, with a phone free': span(estimate.ringSeconds),
          'Patience': estimate.patienceSeconds === undefined ? 'too few gave up to tell' : span(estimate.patienceSeconds),
          'Model': estimate.patienceSeconds === undefined ? 'Erlang C' : 'Erlang A',
        }))),
    ];
  });
}

/** @param {Cell} cell */
function shortfall(cell) {
  return (cell.needed ?? cell.present) - cell.present;
}

/** @param {Cell[]} week @param {Query} period */
function heatMap(week, period) {
  return h('table', { class: 'heat' },
    h('thead', null, h('tr', null, h('td', null), HOURS.map((hour) => h('th', { scope: 'col' }, hourName(hour).slice(0, 2))))),
    h('tbody', null, Object.entries(WEEKDAYS).map(([day, name]) => h('tr', null,
      h('th', { scope: 'row' }, name.slice(0, 3)),
      HOURS.map((hour) => square(week.find((cell) => cell.day === day && cell.hour === hour), period))))));
}

/** @param {Cell | undefined} cell @param {Query} period */
function square(cell, period) {
  if (cell?.needed === undefined) {
    return h('td', { class: 'soft', title: 'Too little was seen of this hour' }, '–');
  }
  const title = `${WEEKDAYS[cell.day]} ${hourName(cell.hour)}: ${cell.needed} needed, ${figure(cell.present, 1)} there. `
    + `${figure(cell.callsPerHour, 1)} calls an hour; in time: ${percent(cell.ofOffered)}`;
  return h('td', { class: SHADES.find((shade) => shortfall(cell) >= shade.from)?.look },
    h('a', { href: linkTo('calls', callsOf(cell, period)), title },
      h('b', null, cell.needed), ' ', h('small', null, cell.present.toFixed(1))));
}

/** @param {Cell} cell @param {Query} period */
function callsOf(cell, period) {
  return { ...period, weekday: cell.day, hour: String(cell.hour) };
}

/** @param {Cell[]} week @param {Asked} asked */
function shortest(week, { period, today }) {
  const earliest = daysBefore(period.to < today ? period.to : today, MOST_DAYS_REPLAYED - 1);
  const replayed = { ...period, from: period.from < earliest ? earliest : period.from };
  const short = week.filter((cell) => shortfall(cell) >= 0.5).sort((one, other) => shortfall(other) - shortfall(one));
  return h('div', { class: 'figures' }, table(short.slice(0, SHORTEST_LISTED), {
    'Hour': (cell) => `${WEEKDAYS[cell.day]} ${hourName(cell.hour)}`,
    'Short by': (cell) => figure(shortfall(cell), 1),
    'In time': (cell) => behind(percent(cell.ofOffered), { ...callsOf(cell, period), show: 'in_time' }),
    'What if': (cell) => {
      const more = String(Math.round(shortfall(cell)));
      const trial = { extraTakers: more, weekday: cell.day, fromHour: String(cell.hour), toHour: String(cell.hour + 1), seed: '1' };
      return h('a', { href: linkTo('what-if', { ...replayed, ...trial }) }, `Try ${more} more`);
    },
  }, 'No hour was short.'));
}
