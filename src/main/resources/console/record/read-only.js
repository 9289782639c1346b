/** @import { Visit } from '../logic/record.js' */
import { useEffect, useState } from '../lib/hooks.js';
import { currentPath, go } from '../state/address.js';
import { focusedField } from '../state/focus.js';
import { now } from '../state/live.js';

const WHILE_TYPING_MILLIS = 30_000;

/**
 * Whether a screen is to be a record just now, and the means to add to it.
 *
 * @param {(visit: Visit) => number} recordFrom
 * @param {boolean} lookedUp
 * @param {boolean} [asked] The person has asked for the record.
 */
export function useReadOnly(recordFrom, lookedUp, asked) {
  const [visit, setVisit] = useState(() => ({ since: now(), adding: false, lookedUp }));
  const [wakes, setWakes] = useState(0);
  const from = asked ? -Infinity : recordFrom(visit);
  const field = focusedField();
  const isTyping = Boolean(field?.value && field.closest('.call-screen:not(.record)'));
  const readOnly = from <= now() && !isTyping;
  useEffect(() => {
    const timer = readOnly || from === Infinity ? 0 : setTimeout(() => setWakes(wakes + 1), from > now() ? from - now() : WHILE_TYPING_MILLIS);
    return () => clearTimeout(timer);
  }, [from, readOnly, wakes]);
  const add = () => {
    setVisit({ since: now(), adding: true, lookedUp });
    if (asked) {
      go(...currentPath().slice(0, -1));
    }
  };
  return { readOnly, add };
}
