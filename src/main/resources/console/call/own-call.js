import { h } from '../lib/preact.js';
import { isText } from '../logic/texts.js';
import { currentPath, go } from '../state/address.js';
import { KEYS } from '../state/keys.js';
import { live } from '../state/live.js';
import { button } from '../ui/controls.js';
import { icon } from '../ui/icons.js';
import { useUpdates } from '../ui/updates.js';
import * as words from '../words.js';
import { historyTag, placeOf } from './pop.js';
import { ownPop, shownCallId } from './turning.js';

const LEADS = { answered: 'In your ear', callback: 'Callback ringing', ringing: 'Ringing', 'ringing elsewhere': 'Waiting' };

/** The call on this person's phone, whenever the screen shows something else. It is at the foot, so that it moves no control. */
export function OwnCall() {
  useUpdates(live);
  const pop = ownPop();
  const shownId = shownCallId();
  const [view, id] = currentPath();
  const isShown = pop?.call.id === shownId || (view === 'dispatch' && id !== undefined && id === pop?.call.incidentId);
  const isOwed = pop && !isText(pop.call) && !isShown && (shownId !== undefined || pop.stage !== 'ringing elsewhere');
  return h('div', { role: 'status' }, isOwed && h('div', { class: pop.stage === 'answered' ? 'own-call in-ear' : 'own-call' },
    icon(pop.stage === 'answered' ? 'phone' : 'bell'),
    h('b', null, `${LEADS[pop.stage]}: ${words.number(pop.call.caller.callbackNumber)}`),
    h('span', null, placeOf(pop.call)),
    historyTag(pop.call),
    button('Show that call', () => go('calls', pop.call.id), { key: KEYS.mine, look: 'primary' }),
    pop.stage === 'answered' && h('b', null, 'This screen is not about them.')));
}
