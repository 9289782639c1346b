import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SendQueue } from '../../main/resources/console/logic/send-queue.js';
import { storage } from './storage.js';

const note = (subject, text) => ({ subject, route: `/${subject}`, body: { text }, label: text });
const fail = (status) => Promise.reject({ status, message: `It gave ${status}.` });

/** A queue on a server that answers as it is told to, and a way to let some of its pauses pass. */
function start(answer, tab = storage()) {
  const tries = [];
  let keys = 0;
  const transmit = ({ body, key, subject }) => {
    tries.push(`${body.text}#${key}`);
    return answer(body.text, subject) ?? Promise.resolve('taken');
  };
  const paused = [];
  const pause = () => new Promise((resume) => paused.push(resume));
  const queue = new SendQueue({ storage: tab, transmit, pause, freshKey: () => String(++keys) });
  const pass = async (pauses) => {
    await new Promise(setImmediate);
    for (let step = 0; step < pauses; step++) {
      paused.splice(0).forEach((resume) => resume());
      await new Promise(setImmediate);
    }
  };
  return { queue, tries, pass, tab };
}

for (const status of [0, 401, 503]) {
  test(`through a ${status}, words wait in order and go under the same key`, async () => {
    let away = true;
    const { queue, tries, pass } = start(() => (away ? fail(status) : undefined));
    queue.add(note('a', 'one'));
    queue.add(note('a', 'two'));
    await pass(1);
    away = false;
    await pass(1);

    assert.deepEqual(tries, ['one#1', 'one#1', 'one#1', 'two#2']);
    assert.deepEqual(queue.writes, []);
  });
}

test('an old call that needs the database holds up no live one', async () => {
  const { queue, pass } = start((text, subject) => (subject === 'old' ? fail(503) : undefined));
  queue.add(note('old', 'one'));
  queue.add(note('live', 'two'));
  await pass(0);

  assert.deepEqual(queue.writes.map((write) => write.label), ['one']);
});

test('what is waiting outlasts a reload', async () => {
  const before = start(() => new Promise(() => {}));
  before.queue.add(note('a', 'one'));
  const { queue, tries, pass } = start(() => undefined, before.tab);
  queue.load();
  await pass(0);

  assert.deepEqual(tries, ['one#1']);
  assert.equal(before.tab.getItem('send queue'), '[]');
});

test('refused words are kept with the reason, and the next ones go on', async () => {
  const { queue, tries, pass } = start((text) => (text === 'one' ? fail(409) : undefined));
  queue.add(note('a', 'one'));
  queue.add(note('a', 'two'));
  await pass(3);

  assert.deepEqual(tries, ['one#1', 'two#2']);
  assert.deepEqual(queue.writes.map(({ label, refusal }) => [label, refusal]), [['one', 'It gave 409.']]);
});

test('a key that a restarted server has seen is replaced', async () => {
  const statuses = [0, 409];
  const { queue, tries, pass } = start(() => (statuses.length > 0 ? fail(statuses.shift()) : undefined));
  queue.add(note('a', 'one'));
  await pass(2);

  assert.deepEqual(tries, ['one#1', 'one#1', 'one#2']);
  assert.deepEqual(queue.writes, []);
});

test('a full queue refuses, so that the words stay in their field', async () => {
  const { queue } = start(() => new Promise(() => {}));
  Array.from({ length: 500 }, (_, at) => queue.add(note('a', `word ${at}`)));

  assert.throws(() => queue.add(note('a', 'more')), /500/);
});
