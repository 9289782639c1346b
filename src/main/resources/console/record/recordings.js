/** @import { Api, Call, Callback } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { path, post, url } from '../state/api.js';
import { may } from '../state/session.js';
import { callout, disclosure, empty } from '../ui/controls.js';
import { useData } from '../ui/data.js';
import { lineForm } from '../ui/form.js';
import * as words from '../words.js';

/** Two at once could not be followed. @param {Event} event */
export function pauseOthers({ target }) {
  [...document.querySelectorAll('audio')].filter((player) => player !== target).forEach((player) => player.pause());
}

/** A call's recordings, each under its own name, and its legal hold. @param {{call: Call, callbacks: Callback[], name: string}} props */
export function Recordings({ call, callbacks, name }) {
  const [version, setVersion] = useState(0);
  const route = path`/calls/${call.id}`;
  const talks = [
    ...call.medium === 'TEXT' ? [] : [{ route, name, at: call.arrivedAt, by: takenBy(call), answered: Boolean(call.answeredAt) }],
    ...callbacks.filter((it) => it.callId === call.id && it.dialledAt).map((it) => ({
      route: path`/callbacks/${it.id}`,
      name: `Callback ${it.attempt}`,
      at: it.dialledAt ?? it.createdAt,
      by: [it.position && `position ${it.position}`, words.named(it.answeredBy ?? it.result ?? it.state).toLowerCase()].filter(Boolean).join(', '),
      answered: ['ANSWERED', 'REACHED', 'VOICEMAIL'].includes(it.result ?? ''),
    })),
  ];
  // A hold is told with any recording that it covers, and the call's own may be the one that is missing.
  const first = useData(talks[0] && `${talks[0].route}/recording`, { version });
  const last = useData(first.status === 404 && talks.length > 1 ? `${talks.at(-1)?.route}/recording` : undefined, { version });
  const found = first.data ?? last.data;
  return h('div', { class: 'stack talks' },
    talks.length === 0 && empty('A text conversation has no recording.'),
    talks.map((talk) => h(Player, { key: talk.route, ...talk })),
    found && hold(route, found, () => setVersion(version + 1)));
}

/** @param {Call} call */
export function takenBy({ taker, position, answeredAt }) {
  return answeredAt ? [taker, position && `position ${position}`].filter(Boolean).join(', ') || 'not known' : 'not answered';
}

/** Nothing is fetched, and so nothing logged, until it is played. @param {{route: string, name: string, at: string, by: string, answered: boolean}} props */
function Player({ route, name, at, by, answered }) {
  const { data, fault, status } = useData(`${route}/recording`);
  const lack = fault && (answered || status !== 404) ? fault : (data || fault) && 'Nothing was recorded.';
  return h('div', { class: 'talk' },
    h('p', null, h('b', null, name), ' ', h('span', { class: 'soft' }, [words.moment(at), by, data?.millis > 0 && words.span(data.millis)].filter(Boolean).join(' · '))),
    data?.millis > 0
      ? h('audio', { src: url(`${route}/recording.wav`), controls: true, preload: 'none', 'aria-label': name, onPlay: pauseOthers })
      : h('p', { class: 'soft' }, lack));
}

/** @param {string} route The call's. @param {Api['Recording']} recording @param {() => void} changed */
function hold(route, { hold: held, keptUntil }, changed) {
  const [action, summary, why] = held ? ['lift', 'Lift the hold', 'Why it is lifted'] : ['hold', 'Legal hold', 'Why it must be kept'];
  return [
    held
      ? callout('caution', h('b', null, 'On legal hold'), ` since ${words.moment(held.at)}`, held.by && `, by ${held.by}: ${held.reason}`)
      : h('p', { class: 'soft' }, `No legal hold. Kept until ${words.day(keptUntil ?? '')}.`),
    may('SUPERVISE') && disclosure(summary, undefined,
      lineForm(`${action} ${route}`, why, held ? 'Lift' : 'Hold', (reason) => post(`${route}/recording/${action}`, { reason }).then(changed))),
  ];
}
