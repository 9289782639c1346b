/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Api, Call, Incident } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { path, post, withQuery } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { now } from '../state/live.js';
import { may } from '../state/session.js';
import { disclosure, panel, tag } from '../ui/controls.js';
import { Listing } from '../ui/data.js';
import { Form, lineForm } from '../ui/form.js';
import { Search } from '../ui/search.js';
import * as words from '../words.js';
import { lastDay, NOTE_KINDS } from './notices.js';

const YEAR_MILLIS = 365 * 24 * 3600 * 1000;

/** @param {string} id Names the draft. @param {{address?: string, number?: string}} about @param {() => void} onWritten */
function noteForm(id, about, onWritten) {
  return h(Form, {
    id,
    key: id,
    submit: 'Save the note',
    fields: [
      { name: 'text', label: 'Note', required: true, key: KEYS.premiseNote },
      { name: 'kind', label: 'Kind', options: NOTE_KINDS },
      { name: 'address', label: 'At this address', value: about.address, isPlace: true },
      { name: 'number', label: 'For this number', value: about.number },
      { name: 'endDate', label: 'Last day', type: 'date', required: true, value: new Date(now() + YEAR_MILLIS).toISOString().slice(0, 10) },
      { name: 'holds', label: 'Callbacks', options: { '': 'Go out as usual', yes: 'Are held for a person' } },
    ],
    onSubmit: ({ holds, ...note }) => post('/notes', { ...note, holdsCallback: Boolean(holds) }).then(onWritten),
  });
}

/** A note on the place in hand. A call with no address has it on its number. @param {Call | undefined} call @param {Incident | undefined} incident */
export function notePanel(call, incident) {
  const caller = call?.caller;
  const own = caller && words.hasOwnAddress(caller) ? [words.street(caller), words.town(caller)].filter(Boolean).join(', ') : undefined;
  const address = incident?.address ?? call?.addressGiven ?? own;
  const number = address ? undefined : caller?.callbackNumber ?? incident?.callbackNumber;
  const fold = () => document.querySelector('.write-note details')?.removeAttribute('open');
  const showBelow = (/** @type {Event} */ { target }) => target instanceof HTMLInputElement && target.scrollIntoView({ block: 'nearest' });
  return may('KEEP_INCIDENTS') && h('div', { class: 'panel write-note', onFocusIn: showBelow },
    disclosure('Write a note', KEYS.premiseNote, noteForm(`premise ${call?.id ?? incident?.id}`, { address, number }, fold)));
}

export function Notes() {
  const [changes, setChanges] = useState(0);
  const changed = () => setChanges((count) => count + 1);
  /** @type {Record<string, (note: Api['Note']) => ComponentChildren>} */
  const columns = {
    About: ({ address, number, latitude, longitude }) => [address, number && words.number(number),
      latitude !== undefined && longitude !== undefined && words.coordinates(latitude, longitude)].map((it) => it && h('p', null, it)),
    Note: ({ kind, text, holdsCallback }) => [h('p', { class: 'prose' }, h('b', null, `${NOTE_KINDS[kind]}: `), text), holdsCallback && tag('caution', 'Holds callbacks', 'pause')],
    Written: ({ by, at }) => `${words.day(at)} by ${by}`,
    'Last day': ({ until, endedBy, endedBecause }) => (endedBy ? `Ended by ${endedBy}: ${endedBecause}` : lastDay(until)),
    Change: ({ id, until }) => may('KEEP_INCIDENTS') && Date.parse(until) > now()
      && disclosure('End', undefined, lineForm(`end ${id}`, 'Why', 'End it', (reason) => post(path`/notes/${id}/end`, { reason }).then(changed))),
  };
  return [
    may('KEEP_INCIDENTS') && panel({ title: 'Write a note' }, noteForm('premise', {}, changed)),
    h(Search, {
      title: 'Notes on places and numbers',
      fields: [{ name: 'number', label: 'Number' }, { name: 'address', label: 'Address' }, { name: 'ended', label: 'Show', options: { '': 'Those in force', true: 'Ended ones too' } }],
      results: (terms, version) => h(Listing, { route: withQuery('/notes', terms), columns, version: `${version} ${changes}`, whenEmpty: 'There is no such note.' }),
    }),
  ];
}
