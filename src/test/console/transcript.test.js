import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Board } from '../../main/resources/console/logic/board.js';
import { foremost } from '../../main/resources/console/logic/shown-call.js';
import { isReady, Unread } from '../../main/resources/console/logic/texts.js';
import { firstWords, inBaudot, turnsOf } from '../../main/resources/console/logic/transcript.js';

const keys = (text, carrier = 'RTT') => ({ from: 'CALLER', carrier, text, keys: true });
const message = (text, from = 'CALLER') => ({ from, carrier: 'MSRP', text, keys: false });
const shown = (entries) => turnsOf(entries).map(({ runs }) => runs.map(({ text, erased }) => (erased ? `[${text}]` : text)).join(''));

test('keys join in one turn, and what was erased stays in its place', () => {
  assert.deepEqual(shown([keys('he has a g'), keys('un\b\b\bknife 😀\b')]), ['he has a [gun]knife [😀]']);
});

test('a backspace reaches over the centre’s line in real-time text, and not on a TTY', () => {
  assert.deepEqual(shown([keys('14'), message('Where?', 'CENTRE'), keys('\b5')]), ['1[4]', 'Where?', '5']);
  assert.deepEqual(shown([keys('14', 'TTY'), message('Q', 'CENTRE'), keys('\b5', 'TTY')]), ['14', 'Q', '5']);
});

test('a backspace in a message erases nothing', () => {
  assert.deepEqual(shown([keys('a'), message('\b')]), ['a', '\b']);
});

test('the first words are the caller’s, as they read, and are not cut inside a character', () => {
  assert.equal(firstWords({ transcript: [keys('helq\bp'), message('Where?', 'CENTRE'), message('home')] }), 'help home');
  assert.equal(firstWords({ transcript: [message(`a${'😀'.repeat(300)}`)] }), `a${'😀'.repeat(159)}`);
});

test('a line is checked for what Baudot lacks', () => {
  assert.deepEqual(inBaudot('apt #4 😀', { '#': '$' }), { lacks: ['#', '😀'], sent: 'APT $4 ?' });
  assert.deepEqual(inBaudot('Peña st? ga', { '#': '$' }), { lacks: [], sent: 'PENA ST? GA' });
});

const text = (id, more) => ({ id, medium: 'TEXT', line: 'NINE_ONE_ONE', arrivedAt: id, transcript: [message('help')], ...more });
const boardOf = (calls, activity = 'READY', duty = 'READY') =>
  Board.of({ calls, incidents: [], callbacks: [], floor: { seats: [{ id: '1', activity, duty }] } });

test('a text is never the call in the ear, and a ringing phone comes before an older text', () => {
  const own = text('a', { position: '1', answeredAt: 'a' });
  assert.equal(foremost(boardOf([own]), '1'), undefined);
  assert.equal(foremost(boardOf([own, text('b'), text('c', { medium: 'VOICE' })], 'RINGING'), '1').call.id, 'c');
});

test('a waiting text pops at a free position, and takes no screen from another text', () => {
  assert.equal(foremost(boardOf([text('b')]), '1').stage, 'ringing');
  assert.equal(foremost(boardOf([text('a', { position: '1', answeredAt: 'a' }), text('b')]), '1').stage, 'ringing elsewhere');
});

test('it sounds at a ready position, and at any while the switch is out of sight', () => {
  assert.deepEqual([isReady(boardOf([]), '1'), isReady(boardOf([], 'NOT_READY', 'NOT_READY'), '1'), isReady(new Board(), '1'), isReady(boardOf([]))],
    [true, false, true, false]);
});

test('a conversation is unread until it is shown, and again when the texter writes', () => {
  const unread = new Unread();
  const [first, replied, answered] = [[], [message('Where?', 'CENTRE')], [message('home')]].map((more) => text('a', { transcript: [message('help'), ...more] }));
  assert.deepEqual([[first, 'b'], [first, 'a'], [replied, 'b'], [answered, 'b']].map(([call, shownId]) => unread.among([call], shownId).length), [1, 0, 0, 1]);
});
