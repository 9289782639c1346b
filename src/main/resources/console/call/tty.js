/** @import { Call } from '../types.js' */
import { h } from '../lib/preact.js';
import { act, path, post } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { live } from '../state/live.js';
import { button, choices, disclosure, panel, row, tag } from '../ui/controls.js';
import { lineForm } from '../ui/form.js';

/** The TTY conversation, and the means to type back. @param {Call} call @param {boolean} connected By the call, or by its callback. */
export function ttyPanel(call, connected) {
  const begun = call.tty.length + call.ttyWaiting.length > 0;
  if (!connected && !begun) {
    return null;
  }
  const route = path`/calls/${call.id}`;
  const turn = call.ttyOurTurn ? tag('good', 'Your turn', 'keyboard') : tag('plain', 'Wait for GA', 'clock');
  const query = button('Query', () => act(`${route}/tty-query`), { key: KEYS.query, look: 'quiet' });
  return panel({ title: 'TTY', class: begun ? 'tty begun' : 'tty', aside: connected && (begun ? turn : query) },
    begun && transcript(call, connected),
    connected && call.ttyWaiting.length > 0 && row(button('Stop sending', () => act(`${route}/tty/stop`), { key: KEYS.stopTty, icon: 'stop' })),
    connected && lineForm(`tty ${call.id}`, 'Type, and end with GA', 'Send', (text) => post(`${route}/tty`, { text }), KEYS.tty),
    connected && disclosure('Phrases', KEYS.phrases,
      choices('Send', live.board.settings.ttyPhrases.map((text) => ({ label: text, choose: () => act(`${route}/tty`, { text }) })), KEYS.phrases)));
}

/** Its box is laid out from the foot, which keeps the newest line in sight. @param {Call} call @param {boolean} connected */
function transcript(call, connected) {
  /** @param {string} look @param {string} who @param {string} text */
  const line = (look, who, text) => h('p', { class: look }, h('small', null, who), h('span', { class: 'mono prose' }, text));
  return h('div', { class: 'transcript', role: 'log', 'aria-label': 'TTY transcript', tabIndex: 0 }, h('div', null,
    call.tty.map(({ from, text }) => line(from, from === 'CALLER' ? 'Caller' : 'Centre', text)),
    call.ttyWaiting.map((text) => line('CENTRE unsent', connected ? 'Sending' : 'Not sent', text))));
}
