/** @import { Call, Caller, Incident } from './types.js' */
import { day, local } from './zone.js';

export { day };

const SOURCES = {
  WIRELINE: 'Landline',
  PBX: 'PBX',
  PAYPHONE: 'Payphone or elevator',
  VOIP: 'VoIP',
  WIRELESS: 'Wireless',
  UNKNOWN: 'Unknown phone',
};

export const OUTCOMES = { HANG_UP: 'Hang-up', OPEN_LINE: 'Open line', INTERRUPTED: 'Interrupted', COMPLETED: 'Completed' };

/** @param {string | undefined} digits */
export function number(digits) {
  return digits?.replace(/^(\d{3})(\d{3})(\d{4})$/, '$1-$2-$3') ?? 'No number';
}

/** @param {Caller} caller */
export function source(caller) {
  return SOURCES[caller.source] + (caller.wirelessPhase === undefined ? '' : `, phase ${caller.wirelessPhase}`);
}

/** @type {Record<NonNullable<Call['hold']>['kind'], string>} */
export const HOLDS = { HELD: 'On hold', PARKED: 'Parked', TRANSFERRING: 'Being transferred', QUEUED: 'Back in the queue', PHONE_LOST: 'Call taker’s phone lost' };

/** @param {Call} call */
export function progress(call) {
  if (call.hold) {
    return HOLDS[call.hold.kind];
  }
  if (call.handedOver && !call.endedAt) {
    return `Left with ${call.referrals.at(-1)?.name}`;
  }
  const stage = call.answeredAt ? `With position ${call.position ?? '?'}` : call.medium === 'TEXT' ? 'Waiting' : 'Ringing';
  return call.outcome ? OUTCOMES[call.outcome] : call.endedAt ? 'Ended' : stage;
}

/** @param {Caller} caller */
export function street(caller) {
  const line = [caller.houseNumber, caller.street].filter(Boolean).join(' ');
  return (line ? [line, caller.unit, caller.landmark] : [caller.landmark, caller.landmark && caller.unit]).filter(Boolean).join(', ');
}

/** Whether the street or landmark is the caller's, and no tower's or default one. @param {Caller} caller */
export function hasOwnAddress(caller) {
  return Boolean(caller.street ?? caller.landmark) && !caller.addressIsTower && !caller.addressIsDefault;
}

/** @param {Caller} caller */
export function town(caller) {
  return [caller.community, caller.state].filter(Boolean).join(', ');
}

/** Where the caller is, in a few words. A tower is never passed off as that. @param {Caller} caller */
export function place(caller) {
  if (hasOwnAddress(caller)) {
    return street(caller);
  }
  if (caller.positionIsOwn) {
    return coordinates(caller.latitude ?? 0, caller.longitude ?? 0);
  }
  return !caller.addressIsDefault && (caller.addressIsTower || caller.latitude !== undefined) ? 'Tower only' : 'No location';
}

/** @param {number} latitude @param {number} longitude */
export function coordinates(latitude, longitude) {
  return `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
}

/** @param {number} meters */
export function distance(meters) {
  return meters < 1000 ? `${Math.round(meters)}\u00a0m` : `${(meters / 1000).toFixed(1)}\u00a0km`;
}

/** @param {string | number} time */
export function clock(time) {
  return local(time).clock;
}

/** With its day, unless that is today. @param {string | number} time */
export function moment(time) {
  return day(time) === day(Date.now()) ? clock(time) : `${day(time)}, ${clock(time)}`;
}

/** As a timer shows it. @param {number} millis */
export function span(millis) {
  const seconds = Math.max(0, Math.floor(millis / 1000));
  const two = (/** @type {number} */ part) => String(Math.floor(part % 60)).padStart(2, '0');
  return seconds < 3600 ? `${Math.floor(seconds / 60)}:${two(seconds)}` : `${Math.floor(seconds / 3600)}:${two(seconds / 60)}:${two(seconds)}`;
}

/** NOT_READY becomes "Not ready". @param {string} constant */
export function named(constant) {
  return constant.charAt(0).toUpperCase() + constant.slice(1).toLowerCase().replaceAll('_', ' ');
}

/** @param {number} many @param {string} thing */
export function count(many, thing) {
  return `${many.toLocaleString()} ${thing}${many === 1 ? '' : 's'}`;
}

/** For a list, where a position in figures would tell nobody where it is. @param {Pick<Incident, 'place' | 'surroundings'>} incident */
export function incidentPlace({ place: own, surroundings }) {
  return own?.fix && surroundings?.near && !surroundings.farFromAddresses ? `Near ${surroundings.near[0].text}` : own?.text;
}
