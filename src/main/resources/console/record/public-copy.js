/** @import { Api } from '../types.js' */
import { useRef, useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { offset, readOffset } from '../logic/record.js';
import { href } from '../state/address.js';
import { path, post, reasonOf, url } from '../state/api.js';
import { button, callout, empty, panel, row, scroller, tag } from '../ui/controls.js';
import { Form, Input, useDraft } from '../ui/form.js';
import { pauseOthers } from './recordings.js';
import { save } from './save.js';

/** @typedef {{file: string, fromMillis: number, toMillis: number}} Stretch */
/** @typedef {{From: string, To: string}} Ends */
/** @typedef {{silence: Stretch[], leaveOut: string[]}} Marks */

const CATEGORIES = { NAME: 'The caller’s name', NUMBER: 'The caller’s number', PLACE: 'The caller’s place', HISTORY: 'History', PARTIES: 'Other parties' };
const ALL = Object.keys(CATEGORIES).join(',');
const NO_ENDS = { From: '', To: '' };

/** Only what has been previewed can be saved, so any change asks for a new preview. @param {{kind: string, id: string}} props */
export function PublicCopy({ kind, id }) {
  const route = `/${kind}s${path`/${id}`}`;
  const [typed] = useDraft(`public ${route}`);
  const [kept, keep] = useDraft(`silence ${route}`);
  const [made, setMade] = useState(/** @type {{copy: Api['PublicCopy'], of: string} | undefined} */ (undefined));
  const [outcome, setOutcome] = useState(/** @type {{saved?: string, fault?: string, busy?: boolean}} */ ({}));
  const [ends, setEnds] = useState(/** @type {Record<string, Ends>} */ ({}));
  /** @type {Marks} */
  const marks = JSON.parse(kept.marks ?? '{"silence": [], "leaveOut": []}');
  const wanted = {
    reason: typed.reason ?? '',
    withhold: (typed.withhold ?? ALL).split(',').filter(Boolean),
    words: (typed.words ?? '').split('\n').filter((line) => line.trim()),
    ...marks,
  };
  const preview = async () => {
    setOutcome({});
    setMade({ copy: await post(`${route}/public-copies`, wanted), of: JSON.stringify(wanted) });
  };
  const isCurrent = made?.of === JSON.stringify(wanted);
  const files = path`/public-copies/${made?.copy.id ?? ''}`;
  const download = () => {
    setOutcome({ busy: true });
    save(`${files}/copy.zip`).then((saved) => setOutcome({ saved }), (fault) => setOutcome({ fault: reasonOf(fault) }));
  };
  const recordings = made?.copy.attachments.filter((it) => it.file.endsWith('.wav')) ?? [];
  // Times that stand in the fields look like a mark, and the copy would go with that stretch audible.
  const unmarked = recordings.find(({ file, status }) => status === 'INCLUDED' && Object.values(ends[file] ?? NO_ENDS).some((end) => end.trim()));
  return h('div', { class: 'public-copy' },
    scroller('What to withhold', 'stack',
      panel({ title: 'A copy for the public', aside: h('a', { href: href('search', kind, id, 'record') }, 'Back to the record') },
        h(Form, {
          id: `public ${route}`,
          look: 'stack',
          keep: true,
          submit: 'Preview',
          onSubmit: preview,
          fields: [
            { name: 'reason', label: 'Who asked for it, and why', required: true },
            { name: 'withhold', label: 'Withhold', type: 'checks', options: CATEGORIES, value: ALL },
            { name: 'words', label: 'Further words to withhold', type: 'lines', hint: 'One word or phrase a line. Ringback knows only the names on the phone’s record, the cards and the arrests.' },
          ],
        })),
      made && panel({ title: 'Recordings' },
        recordings.length === 0 ? empty('This record has none.') : callout('caution', 'Ringback cannot hear a name or an address. Listen to each, and mark what to silence.'),
        recordings.map((recording) => h(Marker, {
          key: recording.file,
          recording,
          files,
          marks,
          ends: ends[recording.file] ?? NO_ENDS,
          onMarks: (next) => keep({ marks: JSON.stringify(next) }),
          onEnds: (next) => setEnds({ ...ends, [recording.file]: next }),
        })))),
    made
      ? h('div', { class: 'stack preview' },
        row(
          h('h2', null, 'What will go'),
          !isCurrent && tag('caution', 'Changed since this preview', 'warning'),
          !isCurrent && button('Preview again', () => preview().catch((fault) => setOutcome({ fault: reasonOf(fault) }))),
          button('Save this copy', download, { look: 'primary', icon: 'download', disabled: !isCurrent || Boolean(unmarked) || outcome.busy })),
        h('div', { role: 'status' },
          unmarked && callout('caution', `${unmarked.of} has times that are not silenced yet. Press Silence, or clear the times.`),
          outcome.saved && callout('good', `Saved as ${outcome.saved}.`),
          outcome.fault && callout('danger', outcome.fault)),
        h('details', null, h('summary', null, 'What is withheld'), h('ul', null, made.copy.withheld.map((item) => h('li', null, item)))),
        h('iframe', { key: files, src: url(`${files}/files/report.html`), title: 'The copy’s report' }))
      : h('div', { class: 'idle' }, h('h2', null, 'Nothing goes until you have seen it'), h('p', null, 'Choose what to withhold, and press Preview.')));
}

/** It plays the preview's own audio, so what is silenced can be heard to be. @param {{recording: Api['RecordDataAttachment'], files: string, marks: Marks, ends: Ends, onMarks: (marks: Marks) => void, onEnds: (ends: Ends) => void}} props */
function Marker({ recording: { file, of, status, note }, files, marks, ends, onMarks, onEnds }) {
  const player = useRef(/** @type {HTMLAudioElement | null} */ (null));
  const [fault, setFault] = useState('');
  const isLeftOut = marks.leaveOut.includes(file);
  /** @param {Event} event */
  const add = (event) => {
    event.preventDefault();
    const [fromMillis, toMillis] = [readOffset(ends.From), readOffset(ends.To)];
    if (fromMillis === undefined || toMillis === undefined || toMillis <= fromMillis) {
      setFault('Give two times such as 0:12.5, the earlier first.');
      return;
    }
    setFault('');
    onEnds(NO_ENDS);
    onMarks({ ...marks, silence: [...marks.silence, { file, fromMillis, toMillis }] });
  };
  /** Rounded outwards, so that no edge of a word is left. @param {'From' | 'To'} end */
  const field = (end) => [
    h(Input, { field: { name: end, label: end }, value: ends[end], onValue: (value) => onEnds({ ...ends, [end]: value }) }),
    button('Here', () => onEnds({ ...ends, [end]: offset((player.current?.currentTime ?? 0) * 1000 + (end === 'To' ? 99 : 0)) }), { look: 'quiet' }),
  ];
  return h('div', { class: 'stack talk', role: 'group', 'aria-label': of },
    row(h('b', null, of), (status === 'INCLUDED' || isLeftOut) && h('label', null,
      h('input', { type: 'checkbox', checked: isLeftOut, onChange: () => onMarks({ ...marks, leaveOut: isLeftOut ? marks.leaveOut.filter((it) => it !== file) : [...marks.leaveOut, file] }) }),
      ' Leave it out')),
    status === 'INCLUDED'
      ? [
        h('audio', { key: files, ref: player, src: url(`${files}/files/${file}`), controls: true, preload: 'none', 'aria-label': of, onPlay: pauseOthers }),
        h('form', { class: 'stretch', onSubmit: add }, field('From'), field('To'), h('button', null, 'Silence')),
        fault && h('div', { role: 'alert' }, callout('danger', fault)),
      ]
      : h('p', { class: 'soft' }, `${status === 'MISSING' ? 'Missing' : 'Withheld'}: ${note}`),
    marks.silence.filter((it) => it.file === file).map((stretch) => row(
      tag('info', `Silent from ${offset(stretch.fromMillis)} to ${offset(stretch.toMillis)}`),
      button('Undo', () => onMarks({ ...marks, silence: marks.silence.filter((it) => it !== stretch) }), { look: 'quiet' }))));
}
