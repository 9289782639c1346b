/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { IconName } from '../ui/icons.js' */
/** @import { Progress, Standing, Wallboard } from './types.js' */
import { h } from '../lib/preact.js';
import { clock, now } from '../state/live.js';
import { callout, scroller } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { icon } from '../ui/icons.js';
import { useUpdates } from '../ui/updates.js';
import { moment } from '../words.js';
import { local } from '../zone.js';
import { ACTIVITIES, aim, counted, figure, percent } from './terms.js';

const EVERY_MILLIS = 1000;
const FROZEN_MILLIS = 3000;

/** @type {Record<Standing['status'], {tone: string, shape?: IconName, words: string}>} */
const STATUSES = {
  NO_CALLS: { tone: 'plain', words: '' },
  ON_TARGET: { tone: 'good', shape: 'check', words: 'On target' },
  AT_RISK: { tone: 'caution', shape: 'warning', words: 'At risk' },
  BELOW: { tone: 'caution', shape: 'warning', words: 'Below target' },
  OUT_OF_REACH: { tone: 'danger', shape: 'cross', words: 'Out of reach' },
};

export function WallboardView() {
  useUpdates(clock, 'second');
  const fetched = useData('/wallboard', { everyMillis: EVERY_MILLIS });
  return scroller('Wallboard', 'wallboard', fetched.data ? figures(fetched.data) : whenLoaded(fetched, figures));
}

/** Their own age tells whether they are live, since their request can be lost while the top bar's is not. @param {Wallboard} board */
function figures(board) {
  const frozen = now() - Date.parse(board.at) > FROZEN_MILLIS;
  return [
    h('div', { role: 'alert' }, frozen && callout('danger', h('b', null, 'These figures are not live. '), `They are from ${moment(board.at)}.`)),
    !board.inSight && callout('danger', 'Ringback cannot see the switch. Calls still ring, but they are not counted here.'),
    !board.whole && callout('caution', 'Earlier calls may be missing from these figures until the database has answered.'),
    h('div', { class: `board${frozen ? ' frozen' : ''}${board.targets.length > 2 ? ' crowded' : ''}` },
      h('div', { class: 'now' }, queue(board), positions(board), callbacks(board)),
      h('div', { class: 'goals' }, board.targets.map(progress))),
    board.invented && h('p', { class: 'soft' }, 'Today’s figures include the demo’s invented history.'),
  ];
}

/** @param {string} title @param {string} tone @param {ComponentChildren} value @param {...ComponentChildren} notes */
function tile(title, tone, value, ...notes) {
  return h('section', { class: `tile ${tone}`, 'aria-label': title }, h('h2', null, title), h('p', { class: 'value figure' }, value), ...notes);
}

/** @param {number} seconds */
function stopwatch(seconds) {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
}

/** With the switch out of sight, a zero would be a guess. @param {Wallboard} board */
function queue({ inSight, waiting, waitingOnOtherLines, longestWaitSeconds = 0, targets }) {
  const late = inSight && longestWaitSeconds > targets[0].seconds;
  const tone = late ? 'danger' : inSight && waiting > 0 ? 'caution' : 'plain';
  return [
    tile('Calls waiting', tone, inSight ? waiting : '?', waitingOnOtherLines > 0 && h('p', null, `and ${waitingOnOtherLines} on other lines`)),
    tile('Longest wait', tone, inSight ? stopwatch(longestWaitSeconds) : '?', late && h('p', null, icon('warning'), ' Past the target')),
  ];
}

/** @param {Wallboard} board */
function positions({ inSight, emptyRoom, positions: count }) {
  if (!inSight) {
    return tile('Positions free', 'plain', '?');
  }
  const signedIn = ACTIVITIES.reduce((sum, [activity]) => sum + count[activity], 0);
  return tile('Positions free', emptyRoom ? 'danger' : count.free === 0 ? 'caution' : 'plain',
    [count.free, h('small', null, ` of ${signedIn}`)],
    emptyRoom && h('p', null, icon('warning'), ' Nobody is taking calls'),
    h('ul', null, ACTIVITIES.filter(([activity]) => activity !== 'free' && count[activity] > 0)
      .map(([activity, words]) => h('li', null, `${count[activity]} ${words}`))));
}

/** @param {Wallboard} board */
function callbacks({ callbacks: { outstanding, held, oldestSeconds } }) {
  return tile('Callbacks owed', held > 0 ? 'caution' : 'plain', outstanding,
    h('ul', null,
      held > 0 && h('li', null, `${held} held for a decision`),
      oldestSeconds !== undefined && h('li', null, `oldest ${stopwatch(oldestSeconds)}`)));
}

/** @param {Progress} target */
function progress(target) {
  const busiest = target.today.offered > 0 ? `, ${local(target.busiestHour).minute}` : '';
  return h('section', { class: 'goal', 'aria-label': aim(target) },
    h('h2', null, aim(target)),
    standing('This hour', target.hour),
    target.busyHour
      ? standing(`Busiest hour${busiest}`, target.today, target.busiestHour !== target.hours.at(-1)?.from)
      : standing('Today', target.today),
    h('ol', { class: 'hours', 'aria-label': 'Hour by hour' }, target.hours.map(({ from, offered, inTime }) => {
      const hour = local(from).minute;
      const share = offered === 0 ? undefined : inTime / offered;
      const look = share === undefined ? '' : share + 1e-9 >= target.goal ? 'met' : 'missed';
      return h('li', { class: look, title: `${hour}: ${percent(share)}`, 'aria-label': `${hour}: ${percent(share)}` }, hour.slice(0, 2));
    })));
}

/** @param {string} title @param {Standing} stands @param {boolean} [isOver] */
function standing(title, stands, isOver) {
  const { tone, shape, words } = STATUSES[stands.status];
  return h('div', { class: `tile ${tone}`, role: 'group', 'aria-label': title },
    h('h3', null, title),
    h('p', { class: 'value figure' }, percent(stands.ofOffered)),
    shape && [
      h('p', { class: 'status' }, icon(shape), ` ${words}`),
      h('p', null, isOver ? 'That hour is over' : outlook(stands)),
      h('p', { class: 'counts' },
        h('small', null, `${figure(stands.inTime)} of ${figure(stands.offered)} in time`), ' ',
        Boolean(stands.expected) && h('small', null, `about ${figure(stands.expected ?? 0)} to come`)),
    ]);
}

/** @param {Standing} stands */
function outlook({ status, missesLeft, toRecover }) {
  if (status === 'OUT_OF_REACH') {
    return 'Too few calls remain';
  }
  const reserve = missesLeft === 0 ? 'Can bear no more misses' : `Can bear ${counted(missesLeft, 'more miss', 'more misses')}`;
  return status === 'BELOW' ? [`Needs the next ${figure(toRecover)} in time`, h('br', null), reserve] : reserve;
}
