/** @import { Act, Call } from './types.js' */
import { button, textForm } from './controls.js';
import { h } from './preact.js';

/** The TTY transcript, and the means to type back. @param {Call} call @param {string[]} phrases @param {Act} act */
export function conversationPanel(call, phrases, act) {
  const connected = call.answeredAt && !call.endedAt;
  /** @param {string} text */
  const send = (text) => act(`/calls/${encodeURIComponent(call.id)}/tty`, { text });
  if (!connected && call.tty.length === 0) {
    return null;
  }
  return h('section', { class: 'tty', 'aria-label': 'TTY' },
    h('h3', null, 'TTY', connected && call.ttyOurTurn && ': your turn'),
    h('ol', { role: 'log' },
      call.tty.map((line) => h('li', null, h('b', null, line.from === 'CALLER' ? 'Caller' : 'Centre'), h('span', null, line.text))),
      connected && call.ttyWaiting.map((text) => h('li', { class: 'note' }, h('b', null, 'Sending'), h('span', null, text)))),
    connected && h('div', { class: 'actions' }, textForm('Text, ending in GA', 'Send', send), phrases.map((phrase) => button(phrase, () => send(phrase)))));
}
