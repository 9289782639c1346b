/** @import { Api } from '../types.js' */
import { useLayoutEffect, useRef } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { PlaceInput } from '../map/place-input.js';
import { complain } from '../state/api.js';
import { focus } from '../state/focus.js';
import { keyed, KEYS } from '../state/keys.js';
import { tag } from '../ui/controls.js';
import { useDraft } from '../ui/form.js';
import { icon } from '../ui/icons.js';

/** @typedef {Api['CardAsked'] & {unsent?: boolean}} Question */
/** @typedef {{choice?: Question['choice'], text: string}} Reply With neither, it clears the answer. */

const CHOICES = /** @type {const} */ ([
  { choice: 'YES', label: 'Yes', key: 'y' },
  { choice: 'NO', label: 'No', key: 'n' },
  { choice: 'UNKNOWN', label: 'Unknown', key: 'u' },
]);

/** The place that the last key answered and moved on from. Words that follow at once are its details. */
const justAnswered = { place: '', movedTo: '', isUnknown: false, at: 0 };

/** An N this soon after a U is the second letter of a word. */
const ONE_WORD_MILLIS = 400;

/** What reaches the details when the whole word is typed in place of its letter. */
const REST_OF_WORD = { YES: /^es\b[,;.]?/, NO: /^o\b[,;.]?/, UNKNOWN: /^nknown\b[,;.]?/ };

/** @param {string} route Its card's. @param {Question} question */
export function placeOf(route, question) {
  return `${route} ${question.id}`;
}

/** @param {{route: string, question: Question, editable: boolean, isNext: boolean, onReply: (reply: Reply) => void}} props */
export function Asked({ route, question, editable, isNext, onReply }) {
  const place = placeOf(route, question);
  const [typed, setTyped, latest] = useDraft(place);
  const { ask, yesOrNo, choice, text = '', urgent, unsent } = question;

  /** @param {Reply} reply */
  const send = (reply) => {
    try {
      if (reply.choice !== choice || reply.text !== text) {
        onReply(reply);
      }
      setTyped({});
    } catch (full) {
      complain(full);
    }
  };
  /** @param {Question['choice']} picked */
  const answer = (picked) => send({ choice: picked, text: (latest().text?.replace(picked ? REST_OF_WORD[picked] : '', '') ?? text).trim() });
  // Details with no choice cannot be recorded, so they stay a draft.
  const save = () => latest().text !== undefined && (choice || !yesOrNo) && answer(choice);
  useSaveOnLeaving(`${place} text`, save);

  /** @param {KeyboardEvent} event */
  const onKeyDown = (event) => {
    const row = /** @type {HTMLElement} */ (event.currentTarget);
    const inField = event.target instanceof HTMLInputElement;
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: inField ? 1 : 0 }[event.key];
    const isWord = event.key === 'n' && justAnswered.isUnknown && justAnswered.movedTo === place && event.timeStamp - justAnswered.at < ONE_WORD_MILLIS;
    const picked = !inField && !isWord && CHOICES.find(({ key }) => key === event.key.toLowerCase())?.choice;
    if (event.altKey || event.ctrlKey || event.metaKey || !editable) {
      return;
    }
    const detailsOf = justAnswered.movedTo === place ? justAnswered.place : place;
    justAnswered.movedTo = event.key === 'Shift' ? justAnswered.movedTo : '';
    if (step) {
      save();
      moveOn(row, step);
    } else if (picked) {
      if (!event.repeat) {
        answer(picked);
        goOnFrom(row, place, picked);
      }
    } else if (event.key === 'Delete' && !inField) {
      send({ text: '' });
    } else if (event.key === 'Enter' && event.target === row) {
      focus.moveTo(`${place} text`);
    } else {
      // The character goes on to the field, where the rest of the words cannot be taken for answers.
      if (event.key.length === 1 && event.target === row) {
        focus.moveTo(`${detailsOf} text`);
      }
      return;
    }
    event.preventDefault();
  };

  const key = keyed(isNext && editable ? KEYS.card : undefined);
  const value = typed.text ?? text;
  const field = {
    value,
    autocomplete: 'off',
    maxLength: 2000,
    'data-place': `${place} text`,
    'data-saved': text,
    onInput: (/** @type {Event} */ event) => setTyped({ text: /** @type {HTMLInputElement} */ (event.target).value }),
  };
  const isLeftUnsent = value.trim() !== text && focus.place !== field['data-place'] && (choice || !yesOrNo);
  const waiting = isLeftUnsent ? tag('caution', 'Not sent: press Enter in it') : unsent && h('span', { class: 'if-slow' }, tag('caution', 'Not sent yet', 'clock'));
  if (!yesOrNo) {
    return h('label', { class: 'question typed', onKeyDown },
      h('span', null, text && typed.text === undefined && !unsent && [icon('check'), ' '], ask, ' ', waiting),
      question.place ? h(PlaceInput, { ...field, ...key }) : h('input', { ...field, ...key }));
  }
  return h('div', { class: 'question', role: 'group', 'aria-label': ask, tabIndex: -1, 'data-place': place, onKeyDown, ...key },
    h('span', null, ask, ' ', urgent && tag('danger', 'Urgent'), waiting, !choice && value && tag('caution', 'Not recorded without Y, N or U')),
    h('span', { class: 'segments' }, CHOICES.map((option) =>
      h('button', { type: 'button', 'aria-label': option.label, title: option.label, 'aria-pressed': option.choice === choice, onClick: () => answer(option.choice) },
        option.label.charAt(0)))),
    // It is always there, so that a key can go straight to it.
    h('input', { ...field, class: choice === 'YES' || value ? '' : 'unused', tabIndex: choice === 'YES' || value ? 0 : -1, 'aria-label': 'Details', placeholder: 'Details, or Enter to go on' }));
}

/** A yes calls for details. @param {HTMLElement} row @param {string} place @param {Question['choice']} choice */
function goOnFrom(row, place, choice) {
  if (choice === 'YES') {
    focus.moveTo(`${place} text`);
  } else {
    moveOn(row, 1);
    Object.assign(justAnswered, { place, movedTo: focus.place, isUnknown: choice === 'UNKNOWN', at: performance.now() });
  }
}

/** @param {HTMLElement} from @param {number} step */
function moveOn(from, step) {
  const all = /** @type {HTMLElement[]} */ ([...document.querySelectorAll('.question')]);
  all[all.indexOf(from) + step]?.focus();
}

/** Not on blur, which also comes in mid-word when the card is drawn again. @param {string} place @param {() => unknown} save */
function useSaveOnLeaving(place, save) {
  const latest = useRef(save);
  latest.current = save;
  useLayoutEffect(() => {
    let wasHere = focus.place === place;
    const onMove = () => {
      if (wasHere && focus.place !== place) {
        latest.current();
      }
      wasHere = focus.place === place;
    };
    const onFinish = () => wasHere && latest.current();
    focus.addEventListener('change', onMove);
    focus.addEventListener('finish', onFinish);
    return () => {
      focus.removeEventListener('change', onMove);
      focus.removeEventListener('finish', onFinish);
    };
  }, [place]);
}
