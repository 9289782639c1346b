import assert from 'node:assert/strict';
import { test } from 'node:test';
import { foremost, ShownCall } from '../../main/resources/console/logic/shown-call.js';
import { Board } from '../../main/resources/console/logic/board.js';

const AWAY = { midway: false, inPlace: false, idleMillis: 60_000 };
const ON_A_QUESTION = { midway: false, inPlace: true, idleMillis: 300 };
const MIDWAY = { ...AWAY, midway: true };
const pop = (stage, id = 'new') => ({ call: { id }, stage, id });

const CASES = [
  ['a ringing call takes a screen that nobody is using', 'ringing', AWAY, 'new'],
  ['a call that rings at another desk takes no screen', 'ringing elsewhere', AWAY, undefined],
  ['a ringing callback does not come between two keys', 'callback', ON_A_QUESTION, undefined],
  ['nor after any pause with the focus in place', 'callback', { ...ON_A_QUESTION, idleMillis: 600_000 }, undefined],
  ['nor just after a click', 'ringing', { ...AWAY, idleMillis: 2000 }, undefined],
  ['an answered call takes the screen just after a click', 'answered', { ...AWAY, idleMillis: 200 }, 'new'],
  ['and from an empty field', 'answered', ON_A_QUESTION, 'new'],
  ['but never in mid-sentence', 'answered', MIDWAY, undefined],
];

for (const [name, stage, hands, turnedTo] of CASES) {
  test(name, () => assert.equal(new ShownCall().consider(pop(stage), 'old', hands), turnedTo));
}

test('an empty screen takes any call', () => {
  assert.equal(new ShownCall().consider(pop('ringing elsewhere'), '', ON_A_QUESTION), 'new');
});

test('a pause gives a call no second chance, even if it drops out of sight and comes back', () => {
  const shown = new ShownCall();
  shown.consider(pop('answered'), 'old', MIDWAY);
  shown.consider(undefined, 'old', AWAY);

  assert.equal(shown.consider(pop('answered'), 'old', AWAY), undefined);
  assert.equal(shown.isBehind(pop('answered')), true);
});

test('a screen is not behind once the person has chosen what it shows', () => {
  const shown = new ShownCall();
  shown.consider(pop('answered'), 'old', MIDWAY);
  shown.consider(pop('answered'), 'new', AWAY);

  assert.equal(shown.consider(pop('answered'), 'old', AWAY), undefined);
  assert.equal(shown.isBehind(pop('answered')), false);
});

test('a callback is in the ear only once its caller is dialled, and comes before a waiting call', () => {
  const board = new Board();
  board.take({ kind: 'call', data: { id: 'gone', arrivedAt: '1', endedAt: '2' } });
  board.take({ kind: 'call', data: { id: 'waiting', arrivedAt: '3' } });
  const callback = { id: 'back', callId: 'gone', state: 'DIALLING', position: '1' };
  const seen = (position) => [foremost(board, position).call.id, foremost(board, position).stage];

  board.take({ kind: 'callback', data: callback });
  assert.deepEqual(seen('1'), ['gone', 'callback']);
  assert.deepEqual(seen('2'), ['waiting', 'ringing']);
  board.take({ kind: 'callback', data: { ...callback, dialledAt: '4' } });
  assert.deepEqual(seen('1'), ['gone', 'answered']);
});

test('o8 a call that has been handed over no longer hides the next caller', () => {
  const board = new Board();
  board.take({ kind: 'call', data: { id: 'sent', arrivedAt: '1', answeredAt: '2', position: '1', handedOver: true } });
  board.take({ kind: 'call', data: { id: 'next', arrivedAt: '3' } });

  assert.equal(foremost(board, '1').call.id, 'next');
});

test('o6 the screen follows the call taker from a held call to a ringing one, and back', () => {
  const board = new Board();
  const shown = new ShownCall();
  const first = { id: 'first', arrivedAt: '1', answeredAt: '2', position: '1' };
  const turnAfter = (data, shownId) => {
    board.take({ kind: 'call', data });
    return shown.consider(foremost(board, '1'), shownId, AWAY);
  };

  turnAfter(first, '');
  turnAfter({ ...first, hold: { kind: 'HELD' } }, 'first');
  assert.equal(turnAfter({ id: 'second', arrivedAt: '3' }, 'first'), 'second');
  turnAfter({ id: 'second', arrivedAt: '3', endedAt: '4' }, 'second');
  assert.equal(turnAfter({ ...first, heldMillis: 9000 }, 'second'), 'first');
});
