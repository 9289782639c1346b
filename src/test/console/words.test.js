import assert from 'node:assert/strict';
import { test } from 'node:test';
import { incidentPlace } from '../../main/resources/console/words.js';

test('a list names an incident at a fix by its nearest address, unless that is far or a place was given', () => {
  const fix = { text: '38.9, -104.7', fix: { latitude: 38.9, longitude: -104.7 } };
  const near = [{ text: '14 Elk St' }];
  assert.deepEqual([
    { place: fix, surroundings: { near } },
    { place: fix, surroundings: { near, farFromAddresses: true } },
    { place: fix },
    { place: { text: 'The old mill' }, surroundings: { near } },
    {},
  ].map(incidentPlace), ['Near 14 Elk St', '38.9, -104.7', '38.9, -104.7', 'The old mill', undefined]);
});
