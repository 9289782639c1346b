/** @import { Api } from '../types.js' */
import { useEffect, useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { complain, post } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { button, callout, disclosure, row } from '../ui/controls.js';
import { lineForm } from '../ui/form.js';
import * as words from '../words.js';

const RINGING_MILLIS = 10_000;

/** A warning is confirmed by a key of its own, so that a second Enter cannot pass it unread. */
export function DialPad() {
  const [last, setLast] = useState(/** @type {Api['Dial'] | undefined} */ (undefined));
  useEffect(() => {
    const timer = last && !last.warning ? setTimeout(() => setLast(undefined), RINGING_MILLIS) : 0;
    return () => clearTimeout(timer);
  }, [last]);
  /** @param {string} number */
  const dial = (number) => {
    setLast(undefined);
    return post('/dial', { number }).then(setLast);
  };
  return h('section', { class: 'rail-head dial-pad', 'aria-label': 'Dial pad' },
    disclosure('Dial a number', KEYS.dial, lineForm('dial', 'Number', 'Dial', dial, KEYS.dial)),
    h('div', { role: 'status' }, last && (last.warning
      ? [
        callout('danger', h('b', null, `${words.number(last.number)} has not been rung.`), ` ${last.warning}`),
        row(
          button('Dial anyway', () => post('/dial', { number: last.number, confirm: last.confirm }).then(setLast, complain), { key: KEYS.dialAnyway, look: 'danger' }),
          button('No', () => setLast(undefined), { key: KEYS.doNotDial, look: 'quiet' })),
      ]
      : callout('info', `Answer your phone to ring ${words.number(last.number)}.`))));
}
