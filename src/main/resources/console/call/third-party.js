/** @import { Call, Callback, Referral } from '../types.js' */
import { h } from '../lib/preact.js';
import { isText } from '../logic/texts.js';
import { act, path } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { live } from '../state/live.js';
import { may } from '../state/session.js';
import { button, callout, choices, disclosure, panel, row, tag } from '../ui/controls.js';

/** @param {Referral} referral */
const isUnderWay = ({ state }) => state === 'RINGING' || state === 'JOINED';

/** @param {Referral} referral */
function stateTag({ state, dropped }) {
  if (dropped && (state === 'LEFT' || state === 'FAILED')) {
    return tag('plain', 'Dropped');
  }
  return {
    RINGING: tag('caution', 'Ringing', 'bell'),
    JOINED: tag('good', 'On the line', 'phone'),
    HANDED_OVER: tag('good', 'Has the caller', 'check'),
    LEFT: tag('plain', 'Has left'),
    FAILED: tag('danger', 'Not reached', 'warning'),
  }[state];
}

/** @param {Call} call */
export function hasThirdParty(call) {
  return call.referrals.some(isUnderWay);
}

/** Whom the call taker has asked into the call. @param {Call} call */
export function referralsPanel(call) {
  return call.referrals.length > 0 && panel({ title: 'Third parties', class: 'referrals' }, call.referrals.map((referral) =>
    row(h('b', null, referral.name), stateTag(referral),
      isUnderWay(referral) && may('TAKE_CALLS') && button('Drop them', () => act(path`/calls/${call.id}/conference/drop`), { key: KEYS.drop }))));
}

/** Whether a call taker is talking with its caller, on the call or on its own callback. @param {Call} call @param {Callback | undefined} callback */
function isAttended(call, callback) {
  return call.endedAt
    ? callback?.callId === call.id && callback.state === 'DIALLING' && Boolean(callback.result && callback.position)
    : Boolean(call.answeredAt) && !isText(call) && call.referrals.at(-1)?.state !== 'HANDED_OVER';
}

/** G1: the place is in another centre's area. @param {Call} call @param {Callback | undefined} callback */
export function nextDoor(call, callback) {
  const name = call.place?.transferTo;
  if (name && isText(call) && !call.endedAt) {
    return callout('caution', `This place is in the area of ${call.place?.psap}. A text cannot be transferred: keep it, and phone that centre.`);
  }
  return name && isAttended(call, callback) && !hasThirdParty(call) && callout('caution',
    h('p', null, `This place is in the area of ${call.place?.psap}.`),
    row(button('Transfer to them', () => act(path`/calls/${call.id}/transfer`, { name }), { key: KEYS.nextDoor, look: 'primary' })));
}

/** Conference and Transfer, while they can be used. @param {Call} call @param {Callback | undefined} callback */
export function directory(call, callback) {
  const entries = live.board.settings.directory;
  const centres = entries.filter((entry) => entry.kind === 'CENTRE');
  /** @param {string} action @param {{name: string}[]} some */
  const options = (action, some) => some.map(({ name }) => ({ label: name, choose: () => act(path`/calls/${call.id}/${action}`, { name }) }));
  return isAttended(call, callback) && !hasThirdParty(call) && [
    entries.length > 0 && disclosure('Conference', KEYS.conference, choices('Bring in', options('conference', entries), KEYS.conference)),
    centres.length > 0 && disclosure('Transfer', KEYS.transfer, choices('Hand to', options('transfer', centres), KEYS.transfer)),
  ];
}
