/** @import { Call, Incident } from '../types.js' */
import { useEffect, useMemo, useRef } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { act } from '../state/api.js';
import { keyed, KEYS } from '../state/keys.js';
import { disclosure, keyHint, panel, tag } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { useDraft } from '../ui/form.js';
import { icon } from '../ui/icons.js';

/** @typedef {{id: string, ask: string, yesOrNo: boolean, choice?: string, text?: string, urgent: boolean}} Question */
/** @typedef {{id: string, title: string, sections: {title: string, notes: string[], questions: Question[]}[]}} Sheet */
/** @typedef {{cards: Sheet[], deck: {id: string, title: string}[], reminders: string[], nonEmergencyNumber?: string}} Cards */
/** @typedef {(question: Question, reply: object) => Promise<boolean>} Answer */

const CHOICES = [
  { choice: 'YES', label: 'Yes', key: 'y' },
  { choice: 'NO', label: 'No', key: 'n' },
  { choice: 'UNKNOWN', label: 'Unknown', key: 'u' },
];

/** The open card, and any that its answers call for. @param {{route: string, call?: Call, incident?: Incident}} props */
export function Card({ route, call, incident }) {
  const fetched = useData(route, { version: useMemo(() => ({}), [call, incident]) });
  /** @type {Answer} */
  const answer = (question, reply) => act(`${route}/answers`, { question: question.id, ...reply }).finally(fetched.reload);
  const open = fetched.data?.cards[0].id;
  const box = useRef(/** @type {HTMLDivElement | null} */ (null));
  useEffect(() => {
    if (!box.current?.contains(document.activeElement)) {
      box.current?.closest('.scroller')?.scrollTo(0, 0);
    }
  }, [open]);
  if (!fetched.data) {
    return panel({ title: 'Card' }, whenLoaded(fetched, () => null));
  }
  /** @type {Cards} */
  const { cards, deck, reminders, nonEmergencyNumber } = fetched.data;
  const questions = cards.flatMap((card) => card.sections).flatMap((section) => section.questions);
  const next = questions.find((question) => !question.choice && !question.text) ?? questions[0];
  return h('div', { class: 'stack cards', ref: box },
    cards.map((card, at) => panel({ title: card.title, class: 'card', aside: at === 0 && keyHint(KEYS.card) },
      card.sections.map(({ title, notes, questions: asked }) => h('div', { key: card.id + title },
        h('h3', null, title),
        notes.map((note) => h('p', { class: 'note' }, note)),
        asked.map((question) => h(Asked, { key: question.id, route, question, answer, isNext: question === next })))))),
    deck.length > 0 && h('div', { class: 'panel', key: open },
      disclosure('Another card', KEYS.deck, h('div', { class: 'deck', ...keyed(KEYS.deck) }, deck.map(({ id, title }) =>
        h('button', { type: 'button', 'aria-pressed': id === cards[0].id, onClick: () => act(route, { card: id }).finally(fetched.reload) }, title)))),
      reminders.map((reminder) => h('p', { class: 'note' }, reminder)),
      nonEmergencyNumber && h('p', null, 'Non-emergency number: ', h('b', null, nonEmergencyNumber))));
}

/** @param {Element} from @param {number} step */
function moveOn(from, step) {
  const all = /** @type {HTMLElement[]} */ ([...document.querySelectorAll('.question')]);
  all[all.indexOf(/** @type {HTMLElement} */ (from)) + step]?.focus();
}

/** @param {{route: string, question: Question, answer: Answer, isNext: boolean}} props */
function Asked({ route, question, answer, isNext }) {
  const [typed, setTyped, latest] = useDraft(`${route} ${question.id}`);
  const { ask, yesOrNo, choice, text, urgent } = question;
  /** @param {string | undefined} picked */
  const send = async (picked) => {
    const sent = latest().text;
    if (await answer(question, { choice: picked, text: sent ?? text }) && sent !== undefined && latest().text === sent) {
      // Until the card is fetched again, the field goes on showing what was sent.
      question.text = sent;
      setTyped({});
    }
  };
  const save = () => latest().text?.trim() && send(choice);
  // The rules may open another card in mid-word, as when the call ends.
  const onLeaving = useRef(save);
  onLeaving.current = save;
  useEffect(() => () => void onLeaving.current(), []);

  /** Y, N or U answers and moves on, as Enter does from a field. @param {KeyboardEvent} event */
  const onKeyDown = (event) => {
    const row = /** @type {HTMLElement} */ (event.currentTarget);
    const inField = event.target instanceof HTMLInputElement;
    const picked = !inField && !event.repeat && CHOICES.find(({ key }) => key === event.key.toLowerCase());
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: inField ? 1 : 0 }[event.key] ?? (picked ? 1 : 0);
    if (event.altKey || event.ctrlKey || event.metaKey) {
      return;
    }
    if (step !== 0) {
      event.preventDefault();
      void (picked ? send(picked.choice) : save());
      moveOn(row, step);
    } else if (event.key === 'Enter' && event.target === row) {
      row.querySelector('input')?.focus();
    }
  };
  const key = keyed(isNext ? KEYS.card : undefined);
  const field = {
    value: typed.text ?? text ?? '',
    autocomplete: 'off',
    onInput: (/** @type {Event} */ event) => setTyped({ text: /** @type {HTMLInputElement} */ (event.target).value }),
    onBlur: save,
  };
  if (!yesOrNo) {
    return h('label', { class: 'question typed', onKeyDown },
      h('span', null, text && typed.text === undefined && [icon('check'), ' '], ask),
      h('input', { ...field, ...key }));
  }
  return h('div', { class: 'question', role: 'group', 'aria-label': ask, tabIndex: -1, onKeyDown, ...key },
    h('span', null, ask, ' ', urgent && tag('danger', 'Urgent')),
    h('span', { class: 'segments' }, CHOICES.map((option) =>
      h('button', { type: 'button', 'aria-label': option.label, title: option.label, 'aria-pressed': option.choice === choice, onClick: () => send(option.choice) },
        option.label.charAt(0)))),
    (choice === 'YES' || field.value) && h('input', { ...field, 'aria-label': 'Details', placeholder: 'Details' }));
}
