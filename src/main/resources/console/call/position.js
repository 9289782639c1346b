/** @import { Seat } from '../types.js' */
/** @import { Tone } from '../ui/controls.js' */
/** @import { IconName } from '../ui/icons.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { act, path } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { live } from '../state/live.js';
import { session } from '../state/session.js';
import { button, callout, choices, disclosure, row, tag } from '../ui/controls.js';
import { timer } from '../ui/rail.js';

/** @type {Record<Seat['activity'], [Tone, string, IconName]>} */
const ACTIVITIES = {
  READY: ['good', 'Ready', 'check'],
  RINGING: ['caution', 'Ringing', 'bell'],
  ON_EMERGENCY: ['info', 'On a call', 'phone'],
  ON_CALLBACK: ['info', 'Callback', 'back'],
  ON_OTHER_LINE: ['info', 'Other line', 'phone'],
  WRAP_UP: ['caution', 'Wrap-up', 'clock'],
  NOT_READY: ['caution', 'Not ready', 'pause'],
  UNREACHABLE: ['danger', 'Phone unreachable', 'warning'],
  SIGNED_OUT: ['caution', 'Signed out', 'cross'],
};

/** With nobody ready every phone rings, and one that has stepped away then shows both. @param {Seat} seat */
export function activityTag({ activity, duty, reason }) {
  return (activity === 'RINGING' && duty !== 'READY' ? [duty, activity] : [activity]).map((shown) => {
    const [tone, text, shape] = ACTIVITIES[shown];
    return tag(tone, shown === 'NOT_READY' && reason ? `${text}: ${reason}` : text, shape);
  });
}

export function emptyRoomWarning() {
  return live.board.floor.emptyRoom && callout('danger', h('b', null, 'Nobody is taking calls.'), ' A 9-1-1 call will ring every phone.');
}

export function ownSeat() {
  return live.board.floor.seats.find((seat) => seat.id === session?.position);
}

/** Whether calls ring at this desk. */
export function Position() {
  const [changes, setChanges] = useState(0);
  const seat = ownSeat();
  if (!seat) {
    const unknown = live.board.floor.inSight ? `The switch has no position ${session?.position}.` : 'Your position is out of sight.';
    return h('p', { class: 'rail-head soft' }, session?.position ? unknown : 'You are at no position. Choose one under your name.');
  }
  /** @param {string} duty @param {object} [body] */
  const set = (duty, body) => act(path`/positions/${seat.id}/${duty}`, body).then((done) => done && setChanges(changes + 1));
  const takesNoCalls = seat.duty !== 'READY';
  // Until someone says so, the switch's positions have no names, and nor would their calls.
  const isAnothers = seat.person !== session?.name;
  return h('section', { class: 'rail-head position', 'aria-label': 'Your position' },
    row(h('b', null, `Position ${seat.id}`), h('span', { class: 'soft' }, timer(seat.since))),
    row(activityTag(seat), (takesNoCalls || isAnothers)
      && button(isAnothers ? 'Sit here' : 'Ready', () => set('sign-in'), { key: KEYS.ready, look: takesNoCalls ? 'primary' : 'quiet' })),
    live.board.floor.emptyRoom && row(tag('danger', 'Nobody is taking calls', 'warning')),
    h('div', { key: changes }, disclosure('Step away', KEYS.away, choices('For', [
      { label: 'Wrap-up', choose: () => set('wrap-up') },
      ...live.board.settings.notReadyReasons.map((reason) => ({ label: reason, choose: () => set('not-ready', { reason }) })),
      { label: 'End of shift', choose: () => set('sign-out') },
    ], KEYS.away))));
}
