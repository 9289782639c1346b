// The centre's time zone. Every time is shown and typed in it, wherever the browser is.

const DAY_MILLIS = 86_400_000;

let zone = formatsFor('UTC');

/** @param {string} id As the server gives it. */
export function setZone(id) {
  // Java also writes a fixed offset as Z, or as UTC+02:00.
  const known = id.replace(/^(UTC?|GMT)(?=[+-]\d\d:)/, '').replace(/^(Z|UT)$/, 'UTC');
  try {
    zone = known === zone.id ? zone : formatsFor(known);
  } catch {
    // An old browser may lack a new zone. The times are still true, since their zone is named.
    zone = formatsFor('UTC');
  }
}

/** @param {string} id */
function formatsFor(id) {
  const format = (/** @type {Intl.DateTimeFormatOptions} */ options) => new Intl.DateTimeFormat('en-US', { timeZone: id, ...options });
  return {
    id,
    day: format({ dateStyle: 'medium' }),
    name: format({ timeZoneName: 'short' }),
    digits: format({ hourCycle: 'h23', year: 'numeric', month: '2-digit', day: '2-digit', hour: '2-digit', minute: '2-digit', second: '2-digit' }),
  };
}

/** As America/Denver. */
export function zoneId() {
  return zone.id;
}

/** As MST, or MDT in summer. @param {string | number} time */
export function zoneName(time) {
  return zone.name.formatToParts(new Date(time)).find((part) => part.type === 'timeZoneName')?.value ?? zone.id;
}

/** As Mar 1, 2026. @param {string | number} time */
export function day(time) {
  return zone.day.format(new Date(time));
}

/** A time in digits. The last is the value of a datetime-local field. @param {string | number} time */
export function local(time) {
  const part = Object.fromEntries(zone.digits.formatToParts(new Date(time)).map(({ type, value }) => [type, value]));
  const date = `${part.year.padStart(4, '0')}-${part.month}-${part.day}`;
  const minute = `${part.hour}:${part.minute}`;
  const clock = `${minute}:${part.second}`;
  return { date, minute, clock, whole: `${date} ${clock}`, typed: `${date}T${minute}` };
}

/**
 * What a datetime-local field holds, as the API takes it. As on the server, an hour that comes twice is the first, and
 * one that is skipped moves on. What is no time is left for the server to refuse.
 *
 * @param {string | undefined} typed
 */
export function instant(typed) {
  const wall = Date.parse(`${typed}Z`);
  const candidates = Number.isNaN(wall) ? [] : [wall - DAY_MILLIS, wall + DAY_MILLIS].map((near) => wall - offsetAt(near));
  const time = candidates.filter(Number.isFinite).find((each) => each + offsetAt(each) === wall) ?? candidates[0];
  return Number.isFinite(time) ? new Date(time).toISOString() : typed;
}

/** @param {number} time With no part of a second. */
function offsetAt(time) {
  const { date, clock } = local(time);
  return Date.parse(`${date}T${clock}Z`) - time;
}
