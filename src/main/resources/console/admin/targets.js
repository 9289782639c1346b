/** @import { Field } from '../ui/form.js' */
/** @import { Target } from './change.js' */
import { h } from '../lib/preact.js';
import { button, callout, panel } from '../ui/controls.js';
import { whenLoaded } from '../ui/data.js';
import { Form, Input, useDraft } from '../ui/form.js';
import { conflict, requireUnchanged, usePolicy } from './change.js';

const NAMES = ['Main target', 'Second target', 'Third target', 'Fourth target'];
const LONGEST_SECONDS = 3600;

/** 0.923 is 92.3, and not 92.30000000000001. @param {number} value */
const tidy = (value) => Number(value.toPrecision(12));

/** @param {Target} target */
const said = ({ goal, seconds, busyHour }) => `${tidy(goal * 100)}% in ${seconds} s${busyHour ? ', in the busy hour' : ''}`;

/** @param {Target[]} targets */
const allSaid = (targets) => targets.map(said).join('\n');

/** A1. The figures that are saved here take the place of any preset. */
export function Targets() {
  const { policy, propose, review } = usePolicy();
  const [typed, setTyped] = useDraft('targets');
  return panel({ title: 'Answer targets', class: 'narrow' },
    h('p', { class: 'soft' }, 'Each is a share of all emergency calls offered. Misses are explained against the main one, and a new target '
      + 'applies to past days too. NENA’s target is 90% in 15 s. Empty both figures to remove a target.'),
    review,
    whenLoaded(policy, ({ targets }) => {
      const inForce = allSaid(targets);
      const { was = inForce } = typed;
      const values = { ...valuesOf(targets), ...typed };
      const onSubmit = () => propose((latest) => {
        requireUnchanged(allSaid(latest.targets) === was);
        const wanted = NAMES.flatMap((name, at) => targetAt(at, values));
        const written = wanted.map(({ goal, seconds, busyHour }) => ({ goal, within: `${seconds}s`, ...(busyHour && { busyHour }) }));
        return {
          change: { set: { 'reports.targets': written, 'reports.preset': null } },
          said: { title: 'Answer targets', before: latest.targets.map(said), after: wanted.map(said) },
          onApplied: () => setTyped({}),
        };
      });
      /** @param {Field} field */
      const input = (field) => h(Input, { field, value: values[field.name] ?? '', onValue: (value) => setTyped({ ...values, was, [field.name]: value }) });
      return [
        callout('info', `In force: ${targets.map(said).join('; ')}.`),
        h('div', { class: 'targets' }, NAMES.map((name, at) => h('fieldset', null,
          h('legend', null, name),
          input({ name: `share ${at}`, label: 'Share of calls (%)', type: 'number' }),
          input({ name: `seconds ${at}`, label: 'Answered within (s)', type: 'number' }),
          at > 0 && input({ name: `hours ${at}`, label: 'Counted', options: { '': 'All day', busy: 'In the busy hour' } })))),
        was === inForce
          ? h(Form, { id: 'review', fields: [], submit: 'Review the change', onSubmit }, 'was' in typed && button('Discard', () => setTyped({})))
          : conflict(inForce, () => setTyped({ ...typed, was: inForce }), () => setTyped({})),
      ];
    }));
}

/** @param {Target[]} targets @returns {Record<string, string>} */
function valuesOf(targets) {
  return Object.fromEntries(NAMES.flatMap((name, at) => [
    [`share ${at}`, targets[at] ? String(tidy(targets[at].goal * 100)) : ''],
    [`seconds ${at}`, String(targets[at]?.seconds ?? '')],
    [`hours ${at}`, targets[at]?.busyHour ? 'busy' : ''],
  ]));
}

/** None, if its figures are empty. @param {number} at @param {Record<string, string>} values @returns {Target[]} */
function targetAt(at, values) {
  const [share, within] = [values[`share ${at}`], values[`seconds ${at}`]];
  if (at > 0 && !share && !within) {
    return [];
  }
  const seconds = Number(Number(within).toFixed(3));
  // Below 1 it was surely meant as a fraction.
  if (!(Number(share) >= 1 && Number(share) < 100)) {
    throw new Error(`${NAMES[at]}: the share must be a percentage from 1 to below 100, such as 90.`);
  }
  if (!(seconds > 0 && seconds <= LONGEST_SECONDS)) {
    throw new Error(`${NAMES[at]}: the time must be above 0 seconds, and at most an hour.`);
  }
  return [{ goal: tidy(Number(share) / 100), seconds, busyHour: Boolean(values[`hours ${at}`]) }];
}
