/** @import { Asked } from './period.js' */
/** @import { JudgedCall, Query } from './types.js' */
import { h } from '../lib/preact.js';
import { href } from '../state/address.js';
import { withQuery } from '../state/api.js';
import { may } from '../state/session.js';
import { button, panel, row, tag } from '../ui/controls.js';
import { Listing } from '../ui/data.js';
import { local } from '../zone.js';
import { csvLink, refreshMillis, show } from './period.js';
import { ACTIVITIES, CAUSES, figure, hourName, LINES, OUTCOMES, RESULTS, SOURCES, span, WEEKDAYS } from './terms.js';

/** @type {Record<string, string>} */
const KINDS = {
  answered: 'Answered',
  abandoned: 'Abandoned',
  in_time: 'Answered in time',
  missed: 'Missed the target',
  untimed: 'Not timed',
  very_short: 'Very short',
  redialled: 'Very short and redialled',
  called_back: 'Called back',
};

/** Each way of narrowing the list, in words. @type {Record<string, (value: string) => string | undefined>} */
const FILTERS = {
  show: (kind) => KINDS[kind],
  target: (at) => (at === '0' ? undefined : `Target ${Number(at) + 1}`),
  busyHour: () => 'In the busy hour',
  weekday: (day) => WEEKDAYS[day],
  hour: (hour) => `In the hour from ${hourName(hour)}`,
  line: (line) => LINES[line],
  source: (source) => SOURCES[source],
  taker: (taker) => taker,
  outcome: (outcome) => OUTCOMES[outcome],
  cause: (cause) => CAUSES[cause],
  callback: (result) => `Callback: ${RESULTS[result]}`,
  overSeconds: (seconds) => `Over ${span(Number(seconds))}`,
  upToSeconds: (seconds) => `Up to ${span(Number(seconds))}`,
};

/** The calls behind a figure. @param {Asked} asked */
export function CallsPage(asked) {
  const { query } = asked;
  return panel({ title: query.line ? 'Calls' : 'Emergency calls', aside: csvLink('/reports/calls.csv', query, 'calls') },
    filters(query),
    h(Listing, {
      route: withQuery('/reports/calls', query),
      version: asked.shows,
      everyMillis: refreshMillis(asked),
      whenEmpty: 'No calls.',
      columns: {
        'Arrived': arrival,
        'Kind of phone': (call) => SOURCES[call.source],
        'Wait': (call) => h('span', { class: 'figure' }, `${call.timed ? '' : 'at most '}${figure(call.waitMillis / 1000, 3)} s`),
        'Answered by': (call) => (call.answered ? call.taker ?? 'Not known' : 'Abandoned'),
        'Talk': (call) => h('span', { class: 'figure' }, span(call.talkMillis && call.talkMillis / 1000)),
        'Outcome': (call) => (call.outcome ? OUTCOMES[call.outcome] : '–'),
        'Why it missed': whyMissed,
        'Callback': callback,
      },
    }));
}

/** @param {Query} query */
function filters(query) {
  return row(Object.entries(FILTERS).map(([name, wordsFor]) => {
    const value = query[name];
    const words = value && wordsFor(value);
    return words && button([h('span', { class: 'unseen' }, 'Remove the filter '), words], () => show('calls', { ...query, [name]: undefined }), { icon: 'cross' });
  }));
}

/** The figures show no caller. Whoever may see one can go on to the call's record. @param {JudgedCall} call */
function arrival(call) {
  const time = h('time', null, local(call.arrivedAt).whole);
  return row(!call.invented && may('READ_HISTORY') ? h('a', { href: href('search', 'call', call.id) }, time) : time, call.invented && tag('plain', 'invented'));
}

/** @param {JudgedCall} call */
function whyMissed({ cause, floor }) {
  const doing = floor && ACTIVITIES.filter(([activity]) => floor[activity] > 0).map(([activity, words]) => `${floor[activity]} ${words}`);
  return cause ? [h('div', null, CAUSES[cause]), doing && h('small', { class: 'soft' }, doing.join(', ') || 'nobody signed in')] : '–';
}

/** @param {JudgedCall} call */
function callback({ callback: result, callbackMillis }) {
  return result ? RESULTS[result] + (callbackMillis === undefined ? '' : `, dialled after ${span(callbackMillis / 1000)}`) : '–';
}
