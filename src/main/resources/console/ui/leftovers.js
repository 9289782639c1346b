// A form that the call or incident no longer offers stays for whoever was typing in it.
/** @import { VNode } from '../lib/preact.js' */
import { useLayoutEffect, useRef } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { drafts } from '../state/drafts.js';
import { focus } from '../state/focus.js';
import { button, panel } from './controls.js';
import { useUpdates } from './updates.js';

const MOST_LEFTOVERS = 50;

/** By the form's id, each with the address of its screen. @type {Map<string, {address: string, form: VNode<any>}>} */
const leftovers = new Map();
/** The ids of the forms that are in their own places. @type {Set<string>} */
const offered = new Set();
const changes = new EventTarget();

/** @param {string} id @param {string} address @param {VNode<any>} form */
function keep(id, address, form) {
  leftovers.set(id, { address, form });
  [...leftovers.keys()].slice(0, -MOST_LEFTOVERS).forEach((oldest) => leftovers.delete(oldest));
  changes.dispatchEvent(new Event('change'));
}

/** @param {string} id */
function drop(id) {
  if (leftovers.delete(id)) {
    changes.dispatchEvent(new Event('change'));
  }
}

/** @param {string} id */
export function isInUse(id) {
  return drafts.hasText(id) || focus.place.startsWith(`${id} `);
}

/**
 * For a form, which gives its element the ref and says when it is typed in and sent.
 *
 * @param {string} id
 * @param {VNode<any> | undefined} asLeftover Undefined if it is one already.
 */
export function useLeftover(id, asLeftover) {
  const form = useRef(/** @type {HTMLFormElement | null} */ (null));
  const state = useRef({ asLeftover, address: '', sending: false, sent: false }).current;
  state.asLeftover = asLeftover;
  const keepIfTakenAway = () => {
    const isWanted = !state.sending && (state.sent ? drafts.hasText(id) : isInUse(id));
    if (state.asLeftover && state.address && !offered.has(id) && isWanted && (state.address === location.hash || drafts.hasText(id))) {
      keep(id, state.address, state.asLeftover);
    }
  };
  useLayoutEffect(() => {
    if (!asLeftover || !form.current?.closest('.call-screen')) {
      return undefined;
    }
    if (drafts.hasText(id)) {
      form.current.closest('details')?.setAttribute('open', '');
    }
    state.address = location.hash;
    offered.add(id);
    drop(id);
    return () => {
      offered.delete(id);
      keepIfTakenAway();
    };
  }, [id]);
  return {
    form,
    onTyping: () => Object.assign(state, { sent: false }),
    onSending: () => Object.assign(state, { sending: true, sent: true }),
    onSettled: () => {
      state.sending = false;
      keepIfTakenAway();
      if (!asLeftover && !drafts.hasText(id)) {
        drop(id);
      }
    },
  };
}

export function Leftovers() {
  useUpdates(changes);
  useUpdates(focus);
  /** @param {string} id */
  const discard = (id) => {
    drafts.write(id, {});
    drop(id);
  };
  return [...leftovers].filter(([id, { address }]) => address === location.hash && !offered.has(id) && isInUse(id)).map(([id, { form }]) =>
    h('div', { key: id }, panel({ title: 'Not sent', class: 'leftover', aside: button('Discard', () => discard(id), { look: 'quiet' }) },
      h('p', null, 'Things changed while you typed, and this may no longer apply.'), form)));
}
