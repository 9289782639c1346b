/** @import { Field } from '../ui/form.js' */
/** @import { Series } from './chart.js' */
/** @import { Asked } from './period.js' */
/** @import { Comparison, Query, Spread, WhatIf } from './types.js' */
import { h } from '../lib/preact.js';
import { withQuery } from '../state/api.js';
import { callout, disclosure, empty, panel, table } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { Form } from '../ui/form.js';
import { Adoption, STRATEGIES } from './adoption.js';
import { Chart } from './chart.js';
import { inventedNote } from './parts.js';
import { show } from './period.js';
import { aim, counted, hourName, HOURS, percent, span, WEEKDAYS } from './terms.js';

/** A replay that is further than this from the past, with nothing changed, is not to be relied on. */
const CLOSE_ENOUGH = 0.02;

const HOUR_OPTIONS = Object.fromEntries(HOURS.map((hour) => [hour, hourName(hour)]));

/** @type {Field[]} */
const FIELDS = [
  { name: 'weekday', label: 'On', options: { '': 'Every day', ...WEEKDAYS } },
  { name: 'fromHour', label: 'Starting at', options: HOUR_OPTIONS },
  { name: 'toHour', label: 'Until', options: HOUR_OPTIONS },
  { name: 'extraTakers', label: 'More call takers (or −)', type: 'number' },
  { name: 'wrapUpSeconds', label: 'Wrap-up (s)', type: 'number' },
  { name: 'callbackShare', label: 'Callback share (0 to 1)', type: 'number' },
  { name: 'strategy', label: 'Ring', options: { '': 'As it was', ...STRATEGIES } },
  { name: 'ringSeconds', label: 'Ring for (s)', type: 'number' },
];

/** An address with a seed asks for a run, so a result can be bookmarked and comes out the same again. @param {Asked} asked */
export function WhatIfPage({ period, query, shows }) {
  const route = query.seed && withQuery('/reports/what-if', query);
  const result = useData(route, { version: shows });
  /** @type {Query} */
  const values = { ...query, toHour: query.toHour === '24' ? '0' : query.toHour };
  return [
    panel({ title: 'The change to try', class: 'trial' },
      h('p', { class: 'soft' }, 'The period’s real calls are played again. What you fill in changes, in the chosen hours. Equal hours mean all day.'),
      h(Form, {
        id: `what-if ${route}`,
        fields: FIELDS.map((field) => ({ ...field, value: values[field.name] })),
        submit: 'Run',
        onSubmit: (trial) => {
          show('what-if', { ...period, ...trial, seed: query.seed ?? '1' });
          result.reload();
        },
      })),
    route && (result.data || result.fault ? whenLoaded(result, (found) => outcome(found, query)) : empty('Simulating…')),
  ];
}

/** @param {WhatIf} found @param {Query} trial */
function outcome(found, trial) {
  const [main] = found.targets;
  const { chosenHours } = found;
  const headline = (chosenHours ?? main).ofOffered;
  const hours = hoursOf(trial);
  const shares = { value: percent, change: points };
  const times = { value: span, change: (/** @type {number} */ seconds) => `${signed(seconds)} s` };
  return [
    inventedNote(found.invented),
    panel({ title: 'Before and after' },
      h('p', null,
        h('span', { class: 'headline' }, percent(headline.before?.mean), ' → ', percent(headline.after?.mean)),
        ` of calls answered in ${span(main.seconds)}`, chosenHours && `, ${hours} (${counted(chosenHours.calls, 'call')})`),
      comparisons('Figure', [
        ...chosenHours ? [{ name: `In ${span(main.seconds)}, in those hours`, figures: headline, ...shares }] : [],
        ...found.targets.map((target) => ({ name: aim(target) + (chosenHours && !target.busyHour ? ', all hours' : ''), figures: target.ofOffered, ...shares })),
        { name: 'Abandoned', figures: found.abandoned, ...shares },
        { name: 'Mean wait', figures: found.meanWaitSeconds, ...times },
        { name: 'Mean time to callback', figures: found.meanCallbackSeconds, ...times },
      ]),
      closeness(main.ofOffered),
      h('p', { class: 'soft' }, `The mean of ${found.runs} runs of ${counted(found.calls, 'call')}, with seed ${found.seed}. `,
        'At least nine runs in ten lay in the range beside it.',
        found.leftOut > 0 && ` ${counted(found.leftOut, 'call')} that came while the switch was out of sight could not be replayed.`)),
    panel({ title: `Answered in ${span(main.seconds)}, by hour` },
      h(Chart, {
        label: 'Answer rate by hour of the day: as it happened, simulated unchanged, and with the change',
        steps: HOURS.map(hourName),
        series: [
          simulated('Simulated, unchanged', 'second', found.byHour.map((hour) => hour.before)),
          simulated('With the change', 'accent', found.byHour.map((hour) => hour.after)),
          { label: 'What happened', look: 'dots', colour: 'ink', values: found.byHour.map((hour) => hour.actual) },
          { label: 'Goal', look: 'dashes', colour: 'soft', values: HOURS.map(() => main.goal) },
        ],
      }),
      disclosure('Figures for each hour', undefined,
        comparisons('Hour', found.byHour.map((figures, hour) => ({ name: hourName(hour), figures, ...shares }))))),
    h(Adoption, { found, trial, hours }),
  ];
}

/** As "on Fridays, 22:00 to 02:00". @param {Query} trial */
function hoursOf({ weekday, fromHour = '0', toHour = '0' }) {
  const days = weekday ? `on ${WEEKDAYS[weekday.toUpperCase()]}s` : 'every day';
  return Number(fromHour) % 24 === Number(toHour) % 24 ? days : `${days}, ${hourName(fromHour)} to ${hourName(toHour)}`;
}

/** @typedef {(amount: number) => string} Format */

/** @param {string} heading @param {{name: string, figures: Comparison, value: Format, change: Format}[]} rows */
function comparisons(heading, rows) {
  /** @param {Spread | undefined} spread @param {Format} format */
  const ranged = (spread, format) => (spread
    ? [h('b', { class: 'figure' }, format(spread.mean)), ' ', h('small', { class: 'figure soft' }, `${format(spread.low)} to ${format(spread.high)}`)]
    : '–');
  return h('div', { class: 'figures' }, table(rows, {
    [heading]: (row) => row.name,
    'What happened': ({ figures, value }) => (figures.actual === undefined ? '–' : value(figures.actual)),
    'Simulated, unchanged': (row) => ranged(row.figures.before, row.value),
    'With the change': (row) => ranged(row.figures.after, row.value),
    'Difference': (row) => ranged(row.figures.change, row.change),
  }, ''));
}

/** @param {Comparison} main */
function closeness({ actual, before }) {
  if (actual === undefined || !before) {
    return undefined;
  }
  const gap = Math.abs(before.mean - actual);
  const words = `With nothing changed, the simulation is ${(gap * 100).toFixed(1)} points from what really happened.`;
  return gap <= CLOSE_ENOUGH
    ? callout('good', words)
    : callout('caution', words, ' It does not capture this period well, so take the difference as a rough guide only.');
}

/** @param {string} label @param {string} colour @param {(Spread | undefined)[]} hours @returns {Series} */
function simulated(label, colour, hours) {
  const spread = { low: hours.map((hour) => hour?.low), high: hours.map((hour) => hour?.high) };
  return { label, look: 'line', colour, values: hours.map((hour) => hour?.mean), spread };
}

/** @param {number} amount */
function signed(amount) {
  const size = Math.abs(amount).toFixed(1);
  return size === '0.0' ? size : (amount < 0 ? '−' : '+') + size;
}

/** @param {number} share */
function points(share) {
  return `${signed(share * 100)} pt`;
}
