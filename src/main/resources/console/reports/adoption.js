/** @import { Api } from '../types.js' */
/** @import { Query, WhatIf } from './types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { complain, post } from '../state/api.js';
import { may } from '../state/session.js';
import { button, callout, empty, panel, row, table } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { linkTo } from './period.js';
import { counted, span } from './terms.js';

/** @type {Record<string, string>} */
export const STRATEGIES = { RINGALL: 'Every free phone', RRMEMORY: 'One phone at a time' };

/** @typedef {Record<string, string | number>} Settings */
/** @typedef {Api['PolicyEditorReview']} Review */

/** @type {Record<string, string>} */
const SETTINGS = {
  'answering.wrapUp': 'Wrap-up time',
  'callbacks.shareOfTakers': 'Callback share',
  'reports.ringing.strategy': 'Way of ringing',
  'reports.ringing.timeout': 'Ring time',
};

/** How to put a what-if into practice. Only what the trial set is offered. @param {{found: WhatIf, trial: Query, hours: string}} props */
export function Adoption({ found, trial, hours }) {
  const extra = Number(trial.extraTakers ?? 0);
  const settings = settingSteps(found, trial);
  const everyHour = linkTo('what-if', { ...trial, weekday: undefined, fromHour: undefined, toHour: undefined, extraTakers: undefined });
  const steps = [
    found.chosenHours && settings.length > 0
      ? h('p', null, 'These settings cannot be changed for some hours only. ', h('a', { href: everyHour }, 'Try them in every hour'), ' before you apply them.')
      : settings,
    extra !== 0 && h('p', null, `Roster ${counted(Math.abs(extra), `${extra > 0 ? 'more' : 'fewer'} call taker`)} ${hours}.`),
  ];
  return (settings.length > 0 || extra !== 0) && panel({ title: 'To put it into practice' }, steps);
}

/** @param {WhatIf} found @param {Query} trial */
function settingSteps({ tried, inForce }, trial) {
  /** @type {Settings} */
  const own = {};
  if (trial.wrapUpSeconds) {
    own['answering.wrapUp'] = duration(tried.wrapUpSeconds);
  }
  if (trial.callbackShare) {
    own['callbacks.shareOfTakers'] = tried.callbackShare;
  }
  const strategy = (trial.strategy ? tried : inForce).strategy.toLowerCase();
  const timeout = Math.round((trial.ringSeconds ? tried : inForce).ringSeconds);
  return [
    Object.keys(own).length > 0 && [
      h('p', null, [
        trial.wrapUpSeconds && `Set the wrap-up time to ${span(tried.wrapUpSeconds)}.`,
        trial.callbackShare && `Set the callback share to ${tried.callbackShare}.`,
      ].filter(Boolean).join(' ')),
      h(Change, { key: JSON.stringify(own), label: 'Apply these settings', set: own }),
    ],
    (trial.strategy || trial.ringSeconds) && [
      h('p', null, 'The switch rings the phones, with or without Ringback. Put these lines in the emergency queue in queues.conf, and run ',
        h('code', null, 'queue reload all'), '. Then record it here, so that later what-ifs start from the truth.'),
      h('pre', { class: 'mono' }, `strategy = ${strategy}\ntimeout = ${timeout}`),
      h(Change, {
        key: strategy + timeout,
        label: 'Record the new ringing',
        set: { 'reports.ringing.strategy': strategy, 'reports.ringing.timeout': duration(timeout) },
      }),
    ],
  ].filter(Boolean);
}

/** @param {number} seconds */
function duration(seconds) {
  return Number.isInteger(seconds) ? `${seconds}s` : `${Math.round(seconds * 1000)}ms`;
}

/** Shows the difference from the policy in force before it changes anything. @param {{label: string, set: Settings}} props */
function Change({ label, set }) {
  const [review, setReview] = useState(/** @type {Review | undefined} */ (undefined));
  const [applied, setApplied] = useState(false);
  if (!may('ADMINISTER')) {
    return empty('An administrator can make this change from here.');
  }
  const close = () => setReview(undefined);
  const apply = () => post('/policy', { set, version: review?.version }).then(() => setApplied(true), complain).finally(close);
  return h('div', { class: 'on-screen' },
    h('div', { role: 'status' }, applied && callout('good', 'The policy has been changed.')),
    !applied && button(label, () => post('/policy/check', { set }).then(setReview, complain), { look: 'primary' }),
    review && h(Dialog, { title: 'Change the policy?', onClose: close },
      table(review.differences, {
        Setting: (difference) => SETTINGS[difference.key] ?? difference.key,
        Now: (difference) => difference.before.join(', '),
        After: (difference) => difference.after.join(', '),
      }, 'These settings are in force already.'),
      review.differences.length > 0 && row(button('Change the policy', apply, { look: 'primary' }))));
}
