import assert from 'node:assert/strict';
import { test } from 'node:test';
import { callIsRecordFrom, incidentIsRecordFrom, offset, readOffset } from '../../main/resources/console/logic/record.js';

const MINUTE = 60_000;
const at = (minutes) => new Date(minutes * MINUTE).toISOString();
const ended = { endedAt: at(5), prompts: [], timeline: [{ at: at(7) }] };
const closed = { closedAt: at(8), supplements: [{ at: at(8) }], arrests: [] };
const opened = (minutes, more) => ({ since: minutes * MINUTE, adding: false, lookedUp: false, ...more });

test('a call is never a record while it, a callback or a duty goes on', () => {
  const found = opened(600, { lookedUp: true });
  assert.equal(callIsRecordFrom({ ...ended, endedAt: undefined }, closed, [], found), Infinity);
  assert.equal(callIsRecordFrom(ended, closed, [{ state: 'HELD' }], found), Infinity);
  assert.equal(callIsRecordFrom({ ...ended, prompts: [{ kind: 'RELAY_OWED' }] }, closed, [], found), Infinity);
  assert.equal(callIsRecordFrom({ ...ended, prompts: [{ kind: 'FINISHED_OR_CUT_OFF' }] }, undefined, [], opened(600)), Infinity);
  assert.equal(incidentIsRecordFrom({ ...closed, arrests: [{}] }, found), Infinity);
});

test('what was over when it was opened is a record at once', () => {
  assert.equal(callIsRecordFrom(ended, undefined, [], opened(6, { lookedUp: true })), -Infinity);
  assert.equal(callIsRecordFrom(ended, closed, [], opened(9)), -Infinity);
  assert.equal(incidentIsRecordFrom(closed, opened(9)), -Infinity);
});

test('what ends on the screen, or is added to, becomes one ten minutes after its last entry', () => {
  assert.equal(callIsRecordFrom(ended, undefined, [], opened(1)), 17 * MINUTE);
  assert.equal(callIsRecordFrom(ended, closed, [], opened(1)), 18 * MINUTE);
  assert.equal(callIsRecordFrom(ended, undefined, [{ state: 'DONE', finishedAt: at(7) }], opened(6, { lookedUp: true })), 17 * MINUTE);
  assert.equal(incidentIsRecordFrom(closed, opened(600, { adding: true })), 610 * MINUTE);
});

test('a place in a recording is read as seconds or as minutes and seconds', () => {
  assert.deepEqual(['12', '1:02.5', ' 90.25 ', '61:00'].map(readOffset), [12_000, 62_500, 90_250, 3_660_000]);
  assert.deepEqual(['', '1:2', '1:75', '-3', 'soon'].map(readOffset), Array(5).fill(undefined));
  assert.deepEqual([0, 62_599, 3_660_000].map(offset), ['0:00.0', '1:02.5', '61:00.0']);
});
