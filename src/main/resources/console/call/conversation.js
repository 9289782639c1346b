/** @import { Call } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { isReady, isText } from '../logic/texts.js';
import { inBaudot } from '../logic/transcript.js';
import { act, path, post } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { live } from '../state/live.js';
import { may, session } from '../state/session.js';
import { button, callout, choices, disclosure, panel, row, tag } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { lineForm } from '../ui/form.js';
import { transcript } from './transcript.js';

/** The last line that was held back for what Baudot lacks. The same again is meant. */
const warned = { of: '' };

/** What was written, by any carrier, and the means to write back. @param {Call} call @param {boolean} connected By the call, or by its callback. */
export function conversationPanel(call, connected) {
  const sentTones = call.transcript.some(({ from, carrier }) => from === 'CALLER' && carrier === 'TTY');
  return call.texting && !call.endedAt && (call.texting.carrier || !sentTones) ? textPanel(call, connected) : ttyPanel(call, connected);
}

/** @param {Call} call @param {boolean} connected */
function ttyPanel(call, connected) {
  const begun = call.transcript.length + call.ttyWaiting.length > 0;
  if (!connected && !begun) {
    return null;
  }
  const route = path`/calls/${call.id}`;
  const turn = call.ttyOurTurn ? tag('good', 'Your turn', 'keyboard') : tag('plain', 'Wait for GA', 'clock');
  const query = button('Query', () => act(`${route}/tty-query`), { key: KEYS.query, look: 'quiet' });
  const wasText = !connected && call.transcript.some(({ carrier }) => carrier !== 'TTY');
  return panel({ title: wasText ? 'Text' : 'TTY', class: begun ? 'tty begun' : 'tty', aside: connected && (begun ? turn : query) },
    begun && transcript(call, connected),
    connected && call.ttyWaiting.length > 0 && row(button('Stop sending', () => act(`${route}/tty/stop`), { key: KEYS.stopTty, icon: 'stop' })),
    connected && lineForm(`tty ${call.id}`, 'Type, and end with GA', 'Send', (text) => sendTones(route, text), KEYS.tty),
    connected && phrases('Phrases', live.board.settings.ttyPhrases, `${route}/tty`));
}

/** @param {string} route @param {string} text */
function sendTones(route, text) {
  const { lacks, sent } = inBaudot(text, live.board.settings.ttyStandIns);
  if (lacks.length > 0 && warned.of !== route + text) {
    warned.of = route + text;
    throw new Error(`Not sent yet. A TTY has no ${lacks.join(' ')}, so this would go out as “${sent}”. Change it, or send it again.`);
  }
  return post(`${route}/tty`, { text });
}

/** @param {Call} call @param {boolean} connected */
function textPanel(call, connected) {
  const route = path`/calls/${call.id}`;
  const { carrier, typing, full } = call.texting ?? {};
  const writes = connected && Boolean(carrier);
  const title = carrier === 'RTT' ? 'Real-time text' : 'Text';
  return panel({ title, class: `tty begun${isText(call) ? ' alone' : ''}`, aside: typing && tag('info', 'Typing', 'keyboard') },
    call.transcript.length > 0 ? transcript(call, connected) : h('p', { class: 'soft' }, 'Nothing has been written yet.'),
    !carrier && callout('danger', 'The text has stopped working, and the caller may not know. The voice is still up.'),
    full && callout('danger', 'The transcript is full. Nothing more that the caller writes will show on this call.'),
    isText(call) && !call.answeredAt && may('TAKE_CALLS') && row(button('Take it', () => act(`${route}/take`), { key: KEYS.takeText, look: 'primary' })),
    writes && lineForm(`text ${call.id}`, 'Write to the caller', 'Send', (text) => post(`${route}/texts`, { text }), KEYS.tty),
    writes && row(
      phrases('Lines', live.board.settings.textLines, `${route}/texts`),
      isText(call) && [handOver(call), h(End, { call })]));
}

/** @param {string} title @param {string[]} lines @param {string} route */
function phrases(title, lines, route) {
  return disclosure(title, KEYS.phrases, choices('Send', lines.map((text) => ({ label: text, choose: () => act(route, { text }) })), KEYS.phrases));
}

/** @param {Call} call */
function handOver(call) {
  const route = path`/calls/${call.id}/hand-over`;
  const options = [
    ...session?.position && session.position !== call.position ? [{ label: 'Me', choose: () => act(route) }] : [],
    ...live.board.floor.seats.filter(({ id, person }) => person && id !== call.position && id !== session?.position)
      .map(({ id, person }) => ({ label: `${person}, at ${id}${isReady(live.board, id) ? '' : ' (not ready)'}`, choose: () => act(route, { position: id }) })),
  ];
  return disclosure('Hand over', KEYS.handOver, choices(options.length > 0 ? 'To' : 'Nobody else is signed in.', options, KEYS.handOver));
}

/** It asks first, since the centre cannot write to the texter afterwards. @param {{call: Call}} props */
function End({ call }) {
  const [asking, setAsking] = useState(false);
  const route = path`/calls/${call.id}`;
  /** @param {boolean} finished */
  const end = async (finished) => {
    setAsking(false);
    if (!finished || await act(`${route}/marks`, { mark: 'FINISHED' })) {
      await act(`${route}/end`);
    }
  };
  return [
    button('End', () => setAsking(true), { key: KEYS.endText, look: 'quiet' }),
    asking && h(Dialog, { title: 'End the conversation?', onClose: () => setAsking(false) },
      h('p', null, 'You cannot write to the texter afterwards, and their provider may tell them that it has ended.'),
      h('p', null, 'Unless it is finished or the need is recorded, it gets a 952.'),
      row(button('End it as finished', () => end(true), { look: 'primary' }), button('End it, not finished', () => end(false)))),
  ];
}
