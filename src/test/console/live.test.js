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

const longCall = (trail, kept) => ({ kind: 'call', data: { id: 'long', alerts: [], prompts: [], trail }, kept });
const poll = (cursor, ...events) => ({ ...changes(cursor), events });

async function following(fetchWhole) {
  const live = new Live(async () => new Board(), fetchWhole);
  live.receive(Date.now(), 'unknown', changes('1'));
  await settled();
  return live;
}

test('a change that leaves out what the screen has is joined to it, for listeners too', async () => {
  const live = await following(() => assert.fail('nothing is missing'));
  let heard;
  live.addEventListener('record', ({ change }) => (heard = change.data.trail));
  live.receive(Date.now(), '1', poll('2', longCall(['a', 'b', 'c']), longCall(['C', 'd'], { trail: 2 })));

  assert.deepEqual(live.board.calls.get('long').trail, ['a', 'b', 'C', 'd']);
  assert.deepEqual(heard, ['a', 'b', 'C', 'd']);
});

test('a change to a record that the screen lacks is fetched whole, and later changes keep their order', async () => {
  const live = await following(async (after) => (after === '1' ? poll('2', longCall(['a', 'b'])) : poll('9')));
  live.receive(Date.now(), '1', poll('2', longCall(['b'], { trail: 1 })));
  live.receive(Date.now(), '2', poll('3', longCall(['c'], { trail: 2 })));
  assert.equal(live.board.calls.size, 0);
  await settled();

  assert.deepEqual(live.board.calls.get('long').trail, ['a', 'b', 'c']);
});

test('if that fails, the screen starts again from the board', async () => {
  const live = await following(() => Promise.reject(new Error('gone')));
  live.receive(Date.now(), '1', poll('2', longCall(['b'], { trail: 1 })));
  await settled();

  assert.deepEqual([live.catchUps, live.board.calls.size], [2, 0]);
});
