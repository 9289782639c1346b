import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Live } from '../../main/resources/console/logic/live.js';
import { Board } from '../../main/resources/console/logic/board.js';

const changes = (cursor, ...ids) => ({
  cursor,
  now: new Date().toISOString(),
  faults: [],
  events: ids.map((id) => ({ kind: 'call', data: { id, alerts: [], prompts: [] } })),
});
const settled = () => new Promise(setImmediate);

test('a screen is connecting after a sign-in, live while it hears, and lost after 3 s of silence', async (context) => {
  let now = 1_000_000;
  context.mock.method(Date, 'now', () => now);
  const live = new Live(async () => new Board());
  now += 60_000;
  live.startAgain();
  assert.equal(live.status(), 'connecting');

  live.receive(now, 'unknown', changes('1'));
  await settled();
  assert.equal(live.status(), 'live');

  now += 3000;
  const frozen = live.now();
  now += 3000;
  assert.deepEqual([live.status(), live.now()], ['lost', frozen]);
});

test('a change that comes while the board is being fetched is not lost', async () => {
  let arrive;
  const live = new Live(() => new Promise((resolve) => (arrive = resolve)));
  live.receive(Date.now(), 'unknown', changes('1'));
  live.receive(Date.now(), '1', changes('2', 'meanwhile'));
  arrive(new Board());
  await settled();

  assert.deepEqual([...live.board.calls.keys()], ['meanwhile']);
});
