/** @import { Call, Caller } from './types.js' */

const SOURCES = {
  WIRELINE: 'Home or business line',
  PBX: 'PBX',
  PAYPHONE: 'Payphone or elevator',
  VOIP: 'VoIP',
  WIRELESS: 'Wireless',
  UNKNOWN: 'Kind of phone not known',
};

const OUTCOMES = { HANG_UP: 'Hang-up', OPEN_LINE: 'Open line', INTERRUPTED: 'Interrupted', COMPLETED: 'Completed' };

/** @param {Caller} caller */
export function number(caller) {
  return caller.callbackNumber?.replace(/^(\d{3})(\d{3})(\d{4})$/, '$1-$2-$3') ?? 'No number';
}

/** @param {Caller} caller */
export function source(caller) {
  return (caller.prisonLine ? 'Prison line · ' : '') + SOURCES[caller.source] + (caller.wirelessPhase === undefined ? '' : `, phase ${caller.wirelessPhase}`);
}

/** @param {Call} call */
export function progress(call) {
  if (call.test) {
    return 'Test call';
  }
  if (call.outcome) {
    return OUTCOMES[call.outcome];
  }
  return call.answeredAt ? `With position ${call.position ?? '?'}` : 'Ringing';
}

/** @param {Caller} caller */
export function address(caller) {
  const street = [caller.houseNumber, caller.street].filter(Boolean).join(' ');
  return street && [street, caller.unit, caller.community, caller.state].filter(Boolean).join(', ');
}

/** Only where the coordinates are the caller's own. @param {Caller} caller */
export function position(caller) {
  if (!caller.positionIsOwn) {
    return '';
  }
  return `${caller.latitude?.toFixed(5)}, ${caller.longitude?.toFixed(5)}` + (caller.uncertaintyMeters ? `, within ${caller.uncertaintyMeters} m` : '');
}

/** @param {string} time */
export function clock(time) {
  return new Date(time).toLocaleTimeString([], { hourCycle: 'h23' });
}

/** @param {string} time */
export function since(time) {
  const seconds = Math.max(0, Math.floor((Date.now() - Date.parse(time)) / 1000));
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}
