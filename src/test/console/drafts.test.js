import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Drafts, typedSince } from '../../main/resources/console/logic/drafts.js';
import { storage } from './storage.js';

test('a draft outlasts a reload, but its password does not', () => {
  const tab = storage();
  const drafts = new Drafts(tab);
  drafts.write('sign-in', { name: 'Robin', newPassword: 'four plain words' });

  assert.equal(drafts.read('sign-in').newPassword, 'four plain words');
  assert.deepEqual(new Drafts(tab).read('sign-in'), { name: 'Robin' });
  drafts.forgetPasswords('sign-in');
  assert.deepEqual(drafts.read('sign-in'), { name: 'Robin' });
});

test('with the storage full, the text stays in its field, and no older text comes back after a reload', () => {
  const tab = storage(20);
  const drafts = new Drafts(tab);
  drafts.write('note', { text: 'short' });
  drafts.write('note', { text: 'longer than there is room for' });

  assert.equal(drafts.read('note').text, 'longer than there is room for');
  assert.deepEqual(new Drafts(tab).read('note'), {});
});

test('what was typed after Enter stays, and what was sent goes', () => {
  assert.deepEqual(typedSince({ text: 'He left.', units: '2A' }, { text: 'He left.Blue van', units: '2A' }), { text: 'Blue van' });
  assert.deepEqual(typedSince({ text: 'He left.' }, { text: 'She left.' }), { text: 'She left.' });
});
