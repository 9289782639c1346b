/** @import { Call, Callback } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { get, path, reasonOf, url } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { button, callout, choices, disclosure, panel, row } from '../ui/controls.js';
import * as words from '../words.js';

const RECALL_SECONDS = 15;

/** Instant recall. Each press asks afresh, since a live call's recording grows. @param {{call: Call, callbacks: Callback[]}} props */
export function Recall({ call, callbacks }) {
  const [clip, setClip] = useState(/** @type {{owner: string, query: string, at: number} | undefined} */ (undefined));
  const [playing, setPlaying] = useState(false);
  const [fault, setFault] = useState('');
  const own = path`/calls/${call.id}`;
  /** @param {string} [owner] */
  const play = (owner, query = '') => {
    setFault('');
    setPlaying(Boolean(owner));
    setClip(owner ? { owner, query, at: Date.now() } : undefined);
  };
  // A player does not tell why it failed.
  const explain = () => {
    get(`${clip?.owner}/recording`).then(() => 'There is nothing to play yet.', reasonOf).then(setFault);
    play();
  };
  const answered = callbacks.filter((callback) => ['ANSWERED', 'REACHED', 'VOICEMAIL'].includes(callback.result ?? ''));
  const talks = [
    ...call.answeredAt && call.medium !== 'TEXT' ? [{ label: 'The call', owner: own }] : [],
    ...answered.map(({ id, createdAt }) => ({ label: `Callback, ${words.clock(createdAt)}`, owner: path`/callbacks/${id}` })),
  ];
  // What was just missed is in the talk that is going on, which may be a callback.
  const latest = talks.pop();
  if (!latest) {
    return null;
  }
  return panel({ title: 'Instant recall', class: 'recall', aside: latest.owner !== own && h('span', { class: 'soft' }, latest.label) },
    row(
      playing
        ? button('Stop', () => play(), { key: KEYS.recall, icon: 'stop' })
        : button(`Last ${RECALL_SECONDS} s`, () => play(latest.owner, `?last=${RECALL_SECONDS}`), { key: KEYS.recall, icon: 'play' }),
      button('All', () => play(latest.owner), { key: KEYS.recallAll, icon: 'play' }),
      talks.length > 0 && disclosure('Earlier', KEYS.recallEarlier,
        choices('Play', talks.map(({ label, owner }) => ({ label, choose: () => play(owner) })), KEYS.recallEarlier))),
    clip && h('audio', {
      key: clip.at,
      src: url(`${clip.owner}/recording.wav${clip.query}`),
      controls: true,
      autoplay: true,
      onEnded: () => setPlaying(false),
      onError: explain,
    }),
    fault && h('div', { role: 'alert' }, callout('caution', fault)));
}
