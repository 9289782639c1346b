/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Run, Turn } from '../logic/transcript.js' */
/** @import { Call, TextEntry } from '../types.js' */
import { useRef, useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { extent } from '../logic/texts.js';
import { LOSS_MARK, turnsOf } from '../logic/transcript.js';
import { path, post, url } from '../state/api.js';
import { may } from '../state/session.js';
import { button, disclosure, row, tag } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { lineForm } from '../ui/form.js';
import * as words from '../words.js';

const NEAR_FOOT_PIXELS = 8;
const SHOWN_TYPES = ['image/jpeg', 'image/png', 'image/gif', 'image/webp'];

/** None says "delivered": the next hop is not the caller's phone. */
const DELIVERIES = { SENDING: 'Sending', TAKEN: 'Passed on', REFUSED: 'Not sent', UNKNOWN: 'May not have gone' };

/** @param {Call} call @param {boolean} connected */
export function transcript(call, connected) {
  return h(Log, { written: extent(call) },
    turnsOf(call.transcript).map((turn) => bubble(call, turn)),
    call.ttyWaiting.map((text) => h('div', { class: 'CENTRE unsent' },
      h('small', null, connected ? 'Sending' : 'Not sent'), h('span', { class: 'mono words' }, text))));
}

/**
 * It is laid out from the foot, which keeps the newest line in sight. Someone who has scrolled back is told of new words.
 *
 * @param {{written: string, children?: ComponentChildren}} props
 */
function Log({ written, children }) {
  const box = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [writtenOnLeaving, setWrittenOnLeaving] = useState('');
  const onScroll = () => setWrittenOnLeaving((box.current?.scrollTop ?? 0) < -NEAR_FOOT_PIXELS ? writtenOnLeaving || written : '');
  return [
    h('div', { ref: box, class: 'transcript', role: 'log', 'aria-label': 'Transcript', tabIndex: 0, onScroll }, h('div', null, children)),
    writtenOnLeaving && writtenOnLeaving !== written
      && button('The caller has written more', () => box.current?.scrollTo(0, 0), { look: 'primary', icon: 'message' }),
  ];
}

/** @param {Call} call @param {Turn} turn */
function bubble(call, { entry, runs }) {
  const { from, carrier, at, by, delivery, refusal, picture } = entry;
  const failed = delivery === 'REFUSED' || delivery === 'UNKNOWN';
  const head = [from === 'CALLER' ? 'Caller' : by ?? 'Centre', at && words.clock(at), delivery && !failed && DELIVERIES[delivery]];
  return h('div', { class: `${from}${delivery && delivery !== 'TAKEN' ? ' unsent' : ''}` },
    h('small', null, head.filter(Boolean).join(' · ')),
    runs.length > 0 && h('span', { class: carrier === 'TTY' ? 'mono words' : 'words', dir: 'auto' }, runs.map((run) => marked(run, entry))),
    picture && h(Picture, { key: picture.id, route: path`/calls/${call.id}/pictures/${picture.id}`, picture }),
    failed && tag('danger', [DELIVERIES[delivery], refusal && `: ${refusal}`], 'warning'),
    refusal && !delivery && tag('caution', `They sent ${refusal}, which was refused`, 'warning'));
}

/** @param {Run} run @param {TextEntry} entry */
function marked({ text, erased }, { keys }) {
  if (erased) {
    return h('del', { title: 'The caller erased this' }, text);
  }
  return keys ? text.split(LOSS_MARK).map((part, at) => [at > 0 && h('mark', null, 'text lost'), part]) : text;
}

/** Nothing is fetched until it is asked for: it may show anything. @param {{route: string, picture: NonNullable<TextEntry['picture']>}} props */
function Picture({ route, picture }) {
  const [state, setState] = useState(/** @type {'hidden' | 'shown' | 'enlarged' | 'failed' | 'deleted'} */ ('hidden'));
  const size = `${Math.ceil(picture.bytes / 1000).toLocaleString()} kB`;
  if (state === 'deleted') {
    return tag('plain', 'Deleted');
  }
  const isShown = state === 'shown' || state === 'enlarged';
  const image = () => h('img', { src: url(route), alt: 'The picture that the caller sent', onError: () => setState('failed') });
  const toggle = isShown
    ? row(button('Hide it', () => setState('hidden')), button('Enlarge', () => setState('enlarged')))
    : button(`Show the picture (${size})`, () => setState('shown'));
  return h('div', { class: 'picture' },
    SHOWN_TYPES.includes(picture.mediaType) ? toggle : h('a', { href: url(route), download: picture.id }, `Save the file (${picture.mediaType}, ${size})`),
    isShown && image(),
    state === 'enlarged' && h(Dialog, { title: 'The caller’s picture', wide: true, onClose: () => setState('shown') }, image()),
    state === 'failed' && tag('caution', 'It is deleted or damaged, or the database is away', 'warning'),
    may('SUPERVISE') && disclosure('Delete it for good', undefined,
      lineForm(`delete ${picture.id}`, 'Why', 'Delete', (reason) => post(`${route}/delete`, { reason }).then(() => setState('deleted')))));
}
