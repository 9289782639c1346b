/** @import { Aim, Band, Headcount } from './types.js' */

/** @type {Record<string, string>} */
export const LINES = {
  NINE_ONE_ONE: '9-1-1',
  TEN_DIGIT_EMERGENCY: 'Ten-digit emergency',
  NON_EMERGENCY: 'Non-emergency',
  ADMINISTRATIVE: 'Administrative',
  RADIO_ROOM: 'Radio room',
};

/** @type {Record<string, string>} */
export const SOURCES = {
  WIRELESS: 'Wireless', WIRELINE: 'Wireline', VOIP: 'VoIP', PBX: 'PBX', PAYPHONE: 'Payphone', UNKNOWN: 'Not known',
};

/** @type {Record<string, string>} */
export const OUTCOMES = { COMPLETED: 'Completed', HANG_UP: 'Hang-up', OPEN_LINE: 'Open line', INTERRUPTED: 'Interrupted' };

/** @type {Record<string, string>} */
export const CAUSES = {
  EMPTY_ROOM: 'Nobody was taking calls',
  TOO_FEW_SIGNED_IN: 'Too few signed in',
  ON_EMERGENCY_CALLS: 'Everyone on emergency calls',
  ON_CALLBACKS: 'On callbacks',
  ON_OTHER_LINES: 'On other lines',
  IN_WRAP_UP: 'In wrap-up',
  NOT_READY: 'Not ready',
  RANG_UNANSWERED: 'A phone rang unanswered',
  CALLER_LEFT: 'The caller left early',
  OUT_OF_SIGHT: 'Switch out of sight',
};

/** @type {Record<string, string>} */
export const RESULTS = {
  REACHED: 'Reached',
  ANSWERED: 'Answered, by whom not said',
  VOICEMAIL: 'Voicemail',
  BUSY: 'Busy',
  NO_ANSWER: 'No answer',
  FAILED: 'Failed',
  NOT_SEEN: 'Result not seen',
  CANCELLED: 'Cancelled',
  OUTSTANDING: 'Outstanding',
};

/** @type {Record<string, string>} */
export const WEEKDAYS = {
  MONDAY: 'Monday', TUESDAY: 'Tuesday', WEDNESDAY: 'Wednesday', THURSDAY: 'Thursday', FRIDAY: 'Friday', SATURDAY: 'Saturday', SUNDAY: 'Sunday',
};

/** @type {[keyof Headcount, string][]} */
export const ACTIVITIES = [
  ['free', 'free'],
  ['onEmergency', 'on emergency calls'],
  ['onCallback', 'on callbacks'],
  ['onOtherLine', 'on other lines'],
  ['inWrapUp', 'in wrap-up'],
  ['notReady', 'not ready'],
];

export const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
export const NO_CALLS = 'no calls';

/** @param {number} amount @param {number} [decimals] The most that are shown. */
export function figure(amount, decimals = 0) {
  return amount.toLocaleString('en-US', { maximumFractionDigits: decimals });
}

/** @param {number} amount @param {string} one @param {string} [many] */
export function counted(amount, one, many = `${one}s`) {
  return `${figure(amount)} ${amount === 1 ? one : many}`;
}

/** Rounded down, so that a share under its goal never reads as the goal. @param {number | undefined} share */
export function percent(share) {
  return share === undefined ? NO_CALLS : `${(Math.floor(share * 1000 + 1e-9) / 10).toFixed(1)}%`;
}

/** @param {number | undefined} time In seconds. */
export function span(time) {
  if (time === undefined) {
    return '–';
  }
  if (time < 120) {
    return `${figure(time, 1)}\u00a0s`;
  }
  return time < 7200 ? `${figure(time / 60, 1)}\u00a0min` : `${figure(time / 3600, 1)}\u00a0h`;
}

/** @param {Aim} target */
export function aim(target) {
  return `${figure(target.goal * 100, 2)}% in ${figure(target.seconds, 3)} s${target.busyHour ? ', busy hour' : ''}`;
}

/** @param {number | string} hour */
export function hourName(hour) {
  return `${String(hour).padStart(2, '0')}:00`;
}

/** @param {Omit<Band, 'calls'>} band */
export function bandName({ overSeconds, upToSeconds }) {
  if (overSeconds === undefined) {
    return `Up to ${span(upToSeconds)}`;
  }
  return upToSeconds === undefined ? `Over ${span(overSeconds)}` : `${span(overSeconds)} to ${span(upToSeconds)}`;
}

/** @param {string} date As 2026-03-01. */
export function dayName(date) {
  return new Date(date).toLocaleDateString('en-US', { timeZone: 'UTC', weekday: 'short', month: 'short', day: 'numeric' });
}
