import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Board } from '../../main/resources/console/logic/board.js';

const ended = (id, more) => ({ id, arrivedAt: id, endedAt: id, alerts: [], prompts: [], ...more });

test('old calls are let go, but none that still needs a person', () => {
  const board = new Board();
  board.take({ kind: 'call', data: ended('alerting', { alerts: [{ active: true }] }) });
  board.take({ kind: 'call', data: ended('held') });
  board.take({ kind: 'callback', data: { id: 'b', callId: 'held', state: 'HELD' } });
  for (let call = 0; call < 300; call++) {
    board.take({ kind: 'call', data: ended(`over ${call}`) });
  }

  board.tidy();

  assert.deepEqual(['alerting', 'held', 'over 0', 'over 299'].map((id) => board.calls.has(id)), [true, true, false, true]);
});

test('a closed incident stays while it has an alert', () => {
  const board = new Board();
  for (let at = 0; at < 300; at++) {
    board.take({ kind: 'incident', data: { id: `closed ${at}`, status: 'CLOSED', alerts: [{ active: at === 0 }] } });
  }

  board.tidy();

  assert.deepEqual(['closed 0', 'closed 1'].map((id) => board.incidents.has(id)), [true, false]);
});
