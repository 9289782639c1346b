// No change reaches the policy until it has been checked, and its difference has been seen.
/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Api } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { get, post } from '../state/api.js';
import { button, callout, row } from '../ui/controls.js';
import { useData } from '../ui/data.js';
import { Dialog } from '../ui/dialog.js';
import { Form } from '../ui/form.js';

/** @typedef {Omit<Api['PolicyEditorSetting'], 'value' | 'standard'> & {value?: any, standard?: any}} Setting A value is text, or lists and maps of it. */
/** @typedef {Api['PolicyEditorAnswerTarget']} Target */
/** @typedef {Omit<Api['PolicyEditorCurrent'], 'settings'> & {settings: Setting[]}} Policy */
/** @typedef {{key?: string, title?: string, before: string[], after: string[]}} Difference */

/**
 * @typedef {object} Edit
 * @property {{yaml: string} | {set: Record<string, unknown>}} change
 * @property {Difference} [said] The difference in the page's own words, in place of that of the keys which it sets.
 * @property {() => void} [onApplied]
 */

/** @typedef {Edit & Api['PolicyEditorReview']} Proposal */

/** An administrator who may not watch calls gets no event when the policy changes. */
const EVERY_MILLIS = 5000;

export function usePolicy() {
  /** @type {import('../ui/data.js').Fetched<Policy>} */
  const policy = useData('/policy', { everyMillis: EVERY_MILLIS });
  const [proposal, setProposal] = useState(/** @type {Proposal | undefined} */ (undefined));
  const [applied, setApplied] = useState(/** @type {{warning?: string} | undefined} */ (undefined));
  const onClose = () => setProposal(undefined);

  /**
   * The edit is made on the policy as it is now, and is refused if that changes before it is applied.
   *
   * @param {(latest: Policy) => Edit} edit It throws if what it was begun on has changed.
   */
  const propose = async (edit) => {
    setApplied(undefined);
    const latest = await get('/policy');
    policy.reload();
    const made = edit(latest);
    setProposal({ ...made, ...await post('/policy/check', { ...made.change, version: latest.version }) });
  };

  /** @param {Proposal} seen */
  const apply = async ({ change, version, onApplied }) => {
    setApplied(await post('/policy', { ...change, version }).finally(policy.reload));
    onApplied?.();
    onClose();
  };

  const review = h('div', { class: 'applied', role: 'status' },
    applied && (applied.warning ? callout('caution', `The change is saved. ${applied.warning}`) : callout('good', 'The change is in force, and in the audit log.')),
    proposal && h(Dialog, { title: 'What would change', onClose },
      differencesOf(proposal).map(difference),
      proposal.differences.length === 0 && h('p', null, 'No setting would change.'),
      proposal.warning && callout('caution', proposal.warning),
      h(Form, { id: 'apply', fields: [], submit: 'Apply now', onSubmit: () => apply(proposal) })));
  return { policy, propose, review };
}

/** For an edit that replaces a value whole. @param {boolean} unchanged */
export function requireUnchanged(unchanged) {
  if (!unchanged) {
    throw new Error('Someone else has changed this since you began.');
  }
}

/** Asks whose value is to stand. @param {ComponentChildren} theirs @param {() => void} onKeep @param {() => void} onDiscard */
export function conflict(theirs, onKeep, onDiscard) {
  return callout('caution',
    h('p', null, 'Someone else has changed this since you began. It is now:'),
    h('pre', { class: 'theirs' }, theirs || 'Empty'),
    row(button('Use theirs', onDiscard), button('Keep mine', onKeep)));
}

/** @param {Proposal} proposal */
function differencesOf({ change, said, differences }) {
  const others = differences.filter(({ key = '' }) => !(said && 'set' in change && key in change.set));
  return said && others.length < differences.length ? [said, ...others] : others;
}

/** @param {Difference} changed */
function difference({ key, title, before, after }) {
  const gone = before.filter((line) => !after.includes(line));
  const come = after.filter((line) => !before.includes(line));
  const isReordered = gone.length + come.length === 0;
  return h('div', { class: 'difference' },
    h('h3', { class: title ? '' : 'mono' }, title ?? key),
    (isReordered ? before : gone).map((line) => h('del', null, `− ${line}`)),
    (isReordered ? after : come).map((line) => h('ins', null, `+ ${line}`)));
}
