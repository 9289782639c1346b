// Takes each key to its control, or says that it went nowhere.
import { hasJustTurned, noteTouch, turnToCaller } from '../call/turning.js';
import { TypeAhead } from '../logic/type-ahead.js';
import { focus, focusedField } from '../state/focus.js';
import { KEYS, questionMark } from '../state/keys.js';
import { notice } from '../state/notice.js';

const LONGEST_WAIT_MILLIS = 3000;
const STRAY_MILLIS = 3000;
const MOST_STRAY = 300;

/** These are about the desk. All others are about the call or incident that is shown. */
const DESK_KEYS = [KEYS.help, KEYS.next, KEYS.previous, KEYS.theme, KEYS.account, KEYS.ready, KEYS.away,
  KEYS.dial, KEYS.dialAnyway, KEYS.doNotDial, KEYS.mine, KEYS.takeText, KEYS.unreadText, KEYS.newIncident];

const ahead = new TypeAhead(replay);
const stray = { text: '', at: 0 };

/** @param {number} [millis] With none, it ends once the page has been drawn. */
const pause = (millis) => new Promise((resume) => setTimeout(resume, millis));

export function listenForKeys() {
  addEventListener('keydown', onKeyDown, true);
  addEventListener('keydown', reportStray);
  // The second click of a pair would land on whatever the first had put under the pointer.
  addEventListener('click', (event) => {
    if (event.detail > 1 && event.target instanceof Element && event.target.closest('button')) {
      event.preventDefault();
      event.stopPropagation();
    }
  }, true);
}

/** @param {KeyboardEvent} event */
function onKeyDown(event) {
  const keys = keysOf(event);
  if (ahead.isHolding && event.isTrusted && (keys || isTyped(event) || /^(Enter|Backspace|Escape|Arrow(Up|Down))$/.test(event.key))) {
    event.preventDefault();
    event.stopPropagation();
    ahead.hold(event);
  } else if (event.key === 'Escape' && !document.querySelector('dialog[open]')) {
    focus.leave();
  } else if (keys) {
    command(keys, event);
  }
}

/** @param {string} keys @param {KeyboardEvent} event */
function command(keys, event) {
  const known = Object.values(KEYS).find((key) => key.keys === keys);
  const control = controlOf(keys);
  // The browser's own Alt+D and Alt+F would take the focus out of the page.
  if (control || known) {
    event.preventDefault();
  }
  if (event.repeat && !keys.includes('Arrow')) {
    return;
  }
  if (known && !DESK_KEYS.includes(known) && !document.querySelector('dialog[open]')) {
    const turned = turnToCaller();
    noteTouch();
    if (control && !turned) {
      pressOnCall(control, keys, hasJustTurned());
    } else {
      ahead.holdUntil(pressOnceDrawn(keys));
    }
  } else if (control) {
    press(control);
    if (known === KEYS.next || known === KEYS.previous) {
      noteTouch();
    }
  }
}

/** @param {string} keys */
async function pressOnceDrawn(keys) {
  const [deadline, address] = [Date.now() + LONGEST_WAIT_MILLIS, location.hash];
  do {
    await pause(10);
  } while (!controlOf(keys) && document.querySelector('main .loading') && Date.now() < deadline);
  const control = location.hash === address && controlOf(keys);
  if (control) {
    pressOnCall(control, keys, true);
  } else {
    refuse(`${keys} has nothing to act on here.`);
  }
}

/** @param {string} why */
function refuse(why) {
  notice.show(why);
  // The words that follow must not be taken as answers or choices.
  if (!focusedField()) {
    focus.leave();
  }
}

/** @param {HTMLElement} control @param {string} keys @param {boolean} unseen The person has had no time to see what it would act on. */
function pressOnCall(control, keys, unseen) {
  if (unseen && control.matches('button, a, .choices')) {
    refuse(`The screen was changing, so ${keys} did nothing. Press it again if it is meant for this call.`);
  } else {
    press(control);
  }
}

/** @param {HTMLElement} control */
function press(control) {
  control.closest('details')?.setAttribute('open', '');
  if (control.matches('button, a')) {
    control.click();
  } else {
    const inside = control.querySelector(':is(input, textarea, select, button):not(:disabled)');
    (inside instanceof HTMLElement && !control.matches('[tabindex]') ? inside : control).focus();
  }
}

/** @param {string} keys @returns {HTMLElement | null} */
function controlOf(keys) {
  return (document.querySelector('dialog[open]') ?? document).querySelector(`[data-key="${CSS.escape(keys)}"]:not(:disabled)`);
}

/** A browser does nothing itself for a key that a script sends, so this does its part. @param {KeyboardEvent} held */
function replay(held) {
  const field = focusedField();
  const { key, code, altKey, shiftKey, ctrlKey, repeat } = held;
  const event = new KeyboardEvent('keydown', { key, code, altKey, shiftKey, ctrlKey, repeat, bubbles: true, cancelable: true });
  if ((document.activeElement ?? document.body).dispatchEvent(event) && field) {
    if (isTyped(held) || (key === 'Enter' && field instanceof HTMLTextAreaElement)) {
      edit(field, isTyped(held) ? key : '\n', 0);
    } else if (key === 'Backspace') {
      edit(field, '', 1);
    } else if (key === 'Enter') {
      field.form?.requestSubmit();
    }
  }
  return pause();
}

/** @param {HTMLInputElement | HTMLTextAreaElement} field @param {string} text @param {number} back Characters to take off first. */
function edit(field, text, back) {
  const end = field.selectionEnd;
  if (end !== null) {
    field.setRangeText(text, Math.max(0, Math.min(field.selectionStart ?? end, end - back)), end, 'end');
    field.dispatchEvent(new Event('input', { bubbles: true }));
  }
}

/** @param {KeyboardEvent} event */
function reportStray(event) {
  const before = Date.now() - stray.at < STRAY_MILLIS ? stray.text : '';
  const isTaken = event.defaultPrevented || focusedField() || document.activeElement instanceof HTMLSelectElement;
  if (isTyped(event) && !isTaken && (before || event.key !== ' ') && document.querySelector('.call-screen')) {
    // A space between stray words would press whichever button has the focus.
    event.preventDefault();
    Object.assign(stray, { text: (before + event.key).slice(-MOST_STRAY), at: Date.now() });
    notice.show(`No field has the focus, so this was not recorded: “${stray.text}”`);
  }
}

/** Whether it makes a character. Ctrl with Alt is AltGr. @param {KeyboardEvent} event */
function isTyped({ key, altKey, ctrlKey, metaKey }) {
  return key.length === 1 && altKey === ctrlKey && !metaKey;
}

/** @param {KeyboardEvent} event */
function keysOf(event) {
  if (event.key === '?' && !event.altKey) {
    return questionMark.isOn() && !focusedField() ? KEYS.help.keys : '';
  }
  // Ctrl with Alt is AltGr, and Alt with the keypad types a character by its code.
  if (!event.altKey || event.ctrlKey || event.metaKey || event.code.startsWith('Numpad')) {
    return '';
  }
  // With Option, a Mac reports the symbol, not the letter.
  const name = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace(/^(Key|Digit)/, '');
  return `Alt+${event.shiftKey ? 'Shift+' : ''}${{ Slash: '/', Comma: ',', Period: '.' }[name] ?? name}`;
}
