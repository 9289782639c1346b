import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Focus } from '../../main/resources/console/logic/focus.js';

/** A page of fields, in which a field that is removed drops the focus, as in a browser. */
function page() {
  const fields = new Map();
  let focused;
  const focus = new Focus({ focused: () => focused, find: (place) => fields.get(place) });
  const moves = [];
  focus.addEventListener('change', () => moves.push(focus.place));
  const draw = (place) => {
    const field = {
      isConnected: true,
      closest: () => ({ getAttribute: () => place }),
      focus: () => {
        focused = field;
        focus.settle();
      },
      blur: () => (focused = undefined),
      setSelectionRange: (selectionStart, selectionEnd) => Object.assign(field, { selectionStart, selectionEnd }),
    };
    const old = fields.get(place);
    fields.set(place, field);
    if (old) {
      old.isConnected = false;
      focused = focused === old ? undefined : focused;
    }
    focus.settle();
    return field;
  };
  return { focus, draw, moves, focused: () => focused };
}

test('a field that is drawn again keeps the focus and the caret, and nobody is told that it was left', () => {
  const { draw, moves, focused } = page();
  const first = draw('number');
  first.focus();
  first.setSelectionRange(2, 2);

  const second = draw('number');

  assert.equal(focused(), second);
  assert.equal(second.selectionStart, 2);
  assert.deepEqual(moves, ['number']);
});

test('a place that the person has left does not take the focus back', () => {
  const { focus, draw, focused } = page();
  draw('number').focus();
  focus.leave();

  draw('number');

  assert.equal(focused(), undefined);
});

test('a place that is asked for gets the focus when it is drawn', () => {
  const { focus, draw, focused } = page();
  focus.moveTo('details');

  assert.equal(draw('details'), focused());
});

test('from a row of choices the focus goes back to the field before, or else nowhere', () => {
  const { focus, draw, focused } = page();
  const [address, phrases] = [draw('address'), draw('choices phrases')];
  phrases.focus();
  focus.moveBack();
  assert.equal(focused(), undefined);

  address.focus();
  phrases.focus();
  focus.moveBack();
  assert.equal(focused(), address);

  phrases.focus();
  draw('choices outcome').focus();
  focus.moveBack();
  assert.equal(focused(), address);
});
