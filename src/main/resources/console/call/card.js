/** @import { Api, Call, Incident } from '../types.js' */
/** @import { Question, Reply } from './question.js' */
import { useEffect, useMemo, useRef } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { act } from '../state/api.js';
import { sendQueue } from '../state/drafts.js';
import { focus } from '../state/focus.js';
import { keyed, KEYS } from '../state/keys.js';
import { may } from '../state/session.js';
import { disclosure, keyHint, panel } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { useUpdates } from '../ui/updates.js';
import * as words from '../words.js';
import { Asked, placeOf } from './question.js';

/** The open card, and any that its answers call for. @param {{route: string, call?: Call, incident?: Incident}} props */
export function Card({ route, call, incident }) {
  useUpdates(focus);
  useUpdates(sendQueue);
  const fetched = useData(route, { version: useMemo(() => ({}), [call, incident]) });
  /** @type {Api['Card'] | undefined} */
  const sheets = fetched.data;
  const questions = sheets?.cards.flatMap((card) => card.sections).flatMap((section) => section.questions) ?? [];
  const unfinished = useUnfinished(route, questions);
  const box = useRef(/** @type {HTMLDivElement | null} */ (null));
  const open = sheets?.cards[0].id;
  useEffect(() => {
    if (unfinished || !box.current?.contains(document.activeElement)) {
      box.current?.closest('.scroller')?.scrollTo(0, 0);
    }
  }, [open]);
  if (!sheets) {
    return panel({ title: 'Card' }, whenLoaded(fetched, () => null));
  }

  const editable = may(route.startsWith('/calls') ? 'TAKE_CALLS' : 'KEEP_INCIDENTS');
  const next = questions.map((it) => withUnsent(route, it)).find((it) => !it.choice && !it.text) ?? questions[0];
  /** @param {Question} question */
  const asked = (question) => h(Asked, {
    key: question.id,
    route,
    editable,
    question: withUnsent(route, question),
    isNext: question.id === next?.id,
    onReply: (/** @type {Reply} */ reply) => {
      const label = `${question.label}: ${[reply.choice && words.named(reply.choice), reply.text].filter(Boolean).join(', ') || 'cleared'}`;
      sendQueue.add({ subject: route.replace(/\/card$/, ''), route: `${route}/answers`, body: { question: question.id, ...reply }, label }, (answer) => {
        // It is on no card any more, so the answer does not show it.
        Object.assign(question, { choice: undefined, ...reply });
        fetched.adopt(answer);
      });
    },
  });
  const { cards, deck, reminders, nonEmergencyNumber } = sheets;
  return h('fieldset', { class: 'stack cards', ref: box, disabled: !editable, 'aria-label': 'Cards' },
    unfinished && panel({ title: 'The card has changed', class: 'card leftover' },
      h('p', { class: 'note' }, 'Finish this, or press ↓ for the new card.'), asked(unfinished)),
    cards.map((card, at) => panel({ title: card.title, class: 'card', aside: at === 0 && editable && keyHint(KEYS.card) },
      card.sections.map(({ title, notes, questions: some }) => h('div', { key: card.id + title },
        h('h3', null, title),
        notes.map((note) => h('p', { class: 'note' }, note)),
        some.map(asked))))),
    deck.length > 0 && h('div', { class: 'panel', key: open },
      editable && disclosure('Another card', KEYS.deck, h('div', { class: 'deck', ...keyed(KEYS.deck) }, deck.map(({ id, title }) =>
        h('button', { type: 'button', 'aria-pressed': id === open, onClick: () => act(route, { card: id }).finally(fetched.reload) }, title)))),
      reminders.map((reminder) => h('p', { class: 'note' }, reminder)),
      nonEmergencyNumber && h('p', null, 'Non-emergency number: ', h('b', null, nonEmergencyNumber))));
}

/** The question that has the focus, if the rules have since opened a card without it. @param {string} route @param {Question[]} questions */
function useUnfinished(route, questions) {
  const inHand = useRef(/** @type {Question | undefined} */ (undefined));
  const hasFocus = (/** @type {Question | undefined} */ it) => it && `${focus.place} `.startsWith(`${placeOf(route, it)} `);
  const onCard = questions.find(hasFocus);
  inHand.current = onCard ?? [inHand.current].find(hasFocus);
  return onCard ? undefined : inHand.current;
}

/** As it will stand once the server has what is queued. @param {string} route @param {Question} question @returns {Question} */
function withUnsent(route, question) {
  const write = sendQueue.writes.filter((it) => it.route === `${route}/answers` && it.body.question === question.id && !it.refusal).at(-1);
  return write ? { ...question, choice: /** @type {Question['choice']} */ (write.body.choice), text: write.body.text, unsent: true } : question;
}
