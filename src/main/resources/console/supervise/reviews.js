/** @import { Api } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { callLink } from '../search/calls.js';
import { href } from '../state/address.js';
import { complain, path, post, withQuery } from '../state/api.js';
import { button, callout, disclosure, facts, panel, tag } from '../ui/controls.js';
import { Listing, useData, whenLoaded } from '../ui/data.js';
import { Form } from '../ui/form.js';
import { Search } from '../ui/search.js';
import * as words from '../words.js';

/** @typedef {Api['ReviewEntry']} Item */
/** @typedef {Api['Review']} Review */
/** @typedef {(change: object) => Promise<void>} Save */

const GRADES = ['MET', 'NOT_MET', 'NOT_APPLICABLE', 'NOT_POSSIBLE'];

/** @param {string} callId @param {string} text */
const reviewLink = (callId, text) => h('a', { href: href('supervise', 'reviews', callId) }, text);

/** @param {Item[]} items */
const ungraded = (items) => items.filter((item) => !item.grade);

/** @param {number | undefined} left How many items have no grade, if the review is begun. */
function stateTag(left) {
  if (left === undefined) {
    return tag('plain', 'To review');
  }
  return left === 0 ? tag('good', 'Reviewed', 'check') : tag('caution', `${left} left to grade`, 'clock');
}

/** @param {{path: string[]}} props */
export function Reviews({ path: [callId] }) {
  if (callId) {
    return h(Checklist, { key: callId, callId });
  }
  return [
    h(Search, {
      title: 'Domestic calls drawn for review',
      fields: [{ name: 'from', label: 'From', type: 'date' }, { name: 'to', label: 'To', type: 'date' }],
      results: (days, version) => [
        !days.from && h('p', { class: 'soft' }, days.to ? 'The 30 days up to that date.' : 'The last 30 days.'),
        h(Listing, {
          route: withQuery('/reviews/sample', days),
          version,
          whenEmpty: 'There was no domestic call in those days. Any call can be reviewed from its timeline.',
          columns: {
            Call: (drawn) => reviewLink(drawn.callId, words.moment(drawn.calledAt)),
            'Call taker': (drawn) => drawn.taker,
            State: (drawn) => stateTag(drawn.ungraded),
          },
        }),
        h('h3', null, 'By call taker'),
        h(Listing, {
          route: withQuery('/reviews/summary', days),
          version,
          whenEmpty: 'No call of those days has been reviewed.',
          columns: {
            'Call taker': (sum) => sum.taker,
            Calls: (sum) => sum.calls,
            Met: (sum) => sum.met,
            'Not met': (sum) => sum.notMet,
            Ungraded: (sum) => sum.ungraded,
            'Most often missed': (sum) => sum.mostMissed.map((/** @type {{text: string, calls: number}} */ miss) => h('p', null, `${miss.text} (${miss.calls})`)),
          },
        }),
      ],
    }),
    panel({ title: 'Saved reviews' }, h(Listing, {
      route: '/reviews?limit=25',
      whenEmpty: 'There are none.',
      columns: {
        Call: (review) => reviewLink(review.callId, words.moment(review.calledAt)),
        'Call taker': (review) => review.taker,
        Saved: (review) => `${words.moment(review.at)} by ${review.by}`,
        State: (review) => stateTag(ungraded(review.items).length),
        'Not met': (/** @type {Review} */ review) => review.items.filter((item) => item.grade === 'NOT_MET').length,
      },
    })),
  ];
}

/** Each grade is saved as it is given. @param {{callId: string}} props */
function Checklist({ callId }) {
  const route = path`/calls/${callId}/review`;
  const fetched = useData(route);
  /** @type {Save} */
  const save = (change) => post(route, change).then(fetched.adopt);
  return whenLoaded(fetched, (/** @type {Review} */ review) => [
    h(Summary, { review, save }),
    [...new Set(review.items.map((item) => item.part))].map((part) => {
      const items = review.items.filter((item) => item.part === part);
      const rest = Object.fromEntries(ungraded(items).map((item) => [item.id, 'NOT_APPLICABLE']));
      const aside = ungraded(items).length > 0 && button('The rest do not apply', () => save({ grades: rest }).catch(complain));
      return panel({ title: words.named(part), aside }, items.map((item) => graded(item, callId, save)));
    }),
  ]);
}

/** @param {{review: Review, save: Save}} props */
function Summary({ review, save }) {
  const [saved, setSaved] = useState(false);
  const left = ungraded(review.items).length;
  const fields = [
    { name: 'dispatcher', label: 'Dispatcher', value: review.dispatcher ?? '' },
    { name: 'dataChannel', label: 'Data channel', value: review.dataChannel ?? '' },
    { name: 'comment', label: 'Comment', value: review.comment ?? '' },
  ];
  // Only what was changed is sent, so that another supervisor's words in the other fields stay.
  const onSubmit = (/** @type {Record<string, string>} */ values) =>
    save(Object.fromEntries(fields.filter(({ name, value }) => values[name] !== value).map(({ name }) => [name, values[name]])))
      .then(() => setSaved(true));
  return panel({ title: 'Review', aside: callLink(review.callId, 'Open the call') },
    facts({
      Called: words.moment(review.calledAt),
      'Call taker': review.taker,
      Graded: [`${review.items.length - left} of ${review.items.length} `, review.at && stateTag(left)],
      Saved: review.at ? `${words.moment(review.at)} by ${review.by}` : 'Not yet',
    }),
    h('div', { onInput: () => setSaved(false) }, h(Form, { id: `review ${review.callId}`, submit: 'Save', onSubmit, fields })),
    h('div', { role: 'status' }, saved && callout('good', 'The review is saved.')));
}

/** @param {Item} item @param {string} callId @param {Save} save */
function graded({ id, text, proven, grade, byHand, comment }, callId, save) {
  const give = (/** @type {string} */ given) => save({ grades: { [id]: given } }).catch(complain);
  return h('div', { class: 'graded', key: id },
    h('div', null,
      h('p', null, text),
      proven && h('p', { class: 'note' }, `On record, ${words.named(proven.grade).toLowerCase()}: ${proven.because}`),
      comment && h('p', { class: 'note prose' }, `Comment: ${comment}`),
      disclosure('Comment', undefined, h(Form, {
        id: `review ${callId} ${id}`,
        look: 'line',
        submit: 'Save it',
        fields: [{ name: 'said', label: 'Your comment', value: comment }],
        onSubmit: ({ said }) => save({ comments: { [id]: said } }),
      }))),
    h('span', { class: 'segments', role: 'group', 'aria-label': text },
      GRADES.map((option) => h('button', { type: 'button', 'aria-pressed': option === grade, onClick: () => give(option) }, words.named(option)))),
    button('Clear', () => give(''), { look: 'quiet', disabled: !byHand }));
}
