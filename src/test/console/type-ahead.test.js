import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TypeAhead } from '../../main/resources/console/logic/type-ahead.js';

test('held keys are played in order once the wait is over, and one of them may start another wait', async () => {
  const played = [];
  const later = (what) => new Promise(setImmediate).then(() => played.push(what));
  const ahead = new TypeAhead(async (key) => {
    played.push(key);
    if (key === 'Alt+T') {
      ahead.holdUntil(later('TTY drawn'));
    }
  });

  const done = ahead.holdUntil(later('card drawn'));
  ['1', '2', 'Alt+T', 'g'].forEach((key) => ahead.hold(key));
  assert.equal(ahead.isHolding, true);
  await done;

  assert.deepEqual(played, ['card drawn', '1', '2', 'Alt+T', 'TTY drawn', 'g']);
  assert.equal(ahead.isHolding, false);
});
