import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { callLink } from '../search/calls.js';
import { href } from '../state/address.js';
import { act, path, post, withQuery } from '../state/api.js';
import { callout, disclosure, facts, panel, tag } from '../ui/controls.js';
import { Listing, useData, whenLoaded } from '../ui/data.js';
import { Form, lineForm } from '../ui/form.js';
import { Search } from '../ui/search.js';
import * as words from '../words.js';

/** @typedef {{id: string, part: string, text: string, proven?: {grade: string, because: string}, grade?: string, comment?: string}} Item */
/** @typedef {{callId: string, calledAt: string, taker: string, by?: string, at?: string, comment?: string, dispatcher?: string, dataChannel?: string, items: Item[]}} Review */

const GRADES = ['MET', 'NOT_MET', 'NOT_APPLICABLE', 'NOT_POSSIBLE'];

/** @param {string} callId @param {string} text */
const reviewLink = (callId, text) => h('a', { href: href('supervise', 'reviews', callId) }, text);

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
        h(Listing, {
          route: withQuery('/reviews/sample', days),
          version,
          whenEmpty: 'There was no domestic call in those days. Any call can be reviewed from its timeline.',
          columns: {
            Call: (drawn) => reviewLink(drawn.callId, words.moment(drawn.calledAt)),
            'Call taker': (drawn) => drawn.taker,
            State: (drawn) => (drawn.reviewed ? tag('good', 'Reviewed', 'check') : tag('plain', 'To review')),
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
        Reviewed: (review) => `${words.moment(review.at)} by ${review.by}`,
        'Not met': (/** @type {Review} */ review) => review.items.filter((item) => item.grade === 'NOT_MET').length,
      },
    })),
  ];
}

/** Each grade is saved as it is given. @param {{callId: string}} props */
function Checklist({ callId }) {
  const route = path`/calls/${callId}/review`;
  const fetched = useData(route);
  const [saved, setSaved] = useState(false);
  return whenLoaded(fetched, (/** @type {Review} */ review) => [
    panel({ title: 'Review', aside: callLink(callId, 'Open the call') },
      facts({
        Called: words.moment(review.calledAt),
        'Call taker': review.taker,
        Graded: `${review.items.filter((item) => item.grade).length} of ${review.items.length}`,
        Saved: review.at ? `${words.moment(review.at)} by ${review.by}` : 'Not yet',
      }),
      h(Form, {
        id: `review ${callId}`,
        submit: 'Save',
        onSubmit: (values) => post(route, values).then(fetched.reload).then(() => setSaved(true)),
        fields: [
          { name: 'dispatcher', label: 'Dispatcher', value: review.dispatcher },
          { name: 'dataChannel', label: 'Data channel', value: review.dataChannel },
          { name: 'comment', label: 'Comment', value: review.comment },
        ],
      }),
      h('div', { role: 'status' }, saved && callout('good', 'The review is saved.'))),
    [...new Set(review.items.map((item) => item.part))].map((part) => panel({ title: words.named(part) },
      review.items.filter((item) => item.part === part).map((item) => graded(item, route, fetched.reload)))),
  ]);
}

/** @param {Item} item @param {string} route @param {() => void} reload */
function graded({ id, text, proven, grade, comment }, route, reload) {
  return h('div', { class: 'graded', key: id },
    h('div', null,
      h('p', null, text),
      proven && h('p', { class: 'note' }, `On record, ${words.named(proven.grade).toLowerCase()}: ${proven.because}`),
      comment && h('p', { class: 'note prose' }, `Comment: ${comment}`),
      disclosure('Comment', undefined, lineForm(`${route} ${id}`, 'Your comment', 'Save it', (said) => post(route, { comments: { [id]: said } }).then(reload)))),
    h('span', { class: 'segments', role: 'group', 'aria-label': text }, GRADES.map((option) =>
      h('button', { type: 'button', 'aria-pressed': option === grade, onClick: () => act(route, { grades: { [id]: option } }).then(reload) }, words.named(option)))));
}
