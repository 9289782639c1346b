// No change reaches the policy until it has been checked, and its difference has been seen.
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { post } from '../state/api.js';
import { callout } from '../ui/controls.js';
import { useData } from '../ui/data.js';
import { Dialog } from '../ui/dialog.js';
import { Form } from '../ui/form.js';

/** @typedef {{key: string, help: string, value?: any, standard?: any}} Setting */
/** @typedef {{version: string, yaml: string, settings: Setting[]}} Policy */
/** @typedef {{key: string, before: string[], after: string[]}} Difference */
/** @typedef {{change: object, version: string, differences: Difference[], onApplied?: () => void}} Proposal */

export function usePolicy() {
  /** @type {import('../ui/data.js').Fetched<Policy>} */
  const policy = useData('/policy');
  const [proposal, setProposal] = useState(/** @type {Proposal | undefined} */ (undefined));
  const [applied, setApplied] = useState(false);
  const onClose = () => setProposal(undefined);

  /** It fails with the reason, if the change would be refused. @param {object} change @param {() => void} [onApplied] */
  const propose = async (change, onApplied) => {
    setApplied(false);
    setProposal({ ...await post('/policy/check', change), change, onApplied });
  };

  /** @param {Proposal} seen */
  const apply = async ({ change, version, onApplied }) => {
    await post('/policy', { ...change, version });
    onApplied?.();
    policy.reload();
    setApplied(true);
    onClose();
  };

  const review = h('div', { class: 'applied', role: 'status' },
    applied && callout('good', 'The change is in force, and in the audit log.'),
    proposal && h(Dialog, { title: 'What would change', onClose },
      proposal.differences.length === 0 ? h('p', null, 'No setting would change.') : proposal.differences.map(difference),
      h(Form, { id: 'apply', fields: [], submit: 'Apply now', onSubmit: () => apply(proposal) })));
  return { policy, propose, review };
}

/** @param {Difference} changed */
function difference({ key, before, after }) {
  const gone = before.filter((line) => !after.includes(line));
  const come = after.filter((line) => !before.includes(line));
  const isReordered = gone.length + come.length === 0;
  return h('div', { class: 'difference' },
    h('h3', { class: 'mono' }, key),
    (isReordered ? before : gone).map((line) => h('del', null, `− ${line}`)),
    (isReordered ? after : come).map((line) => h('ins', null, `+ ${line}`)));
}
