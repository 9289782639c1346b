/** @import { Incident } from '../types.js' */
import { useLayoutEffect, useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { get, path, post } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { button, callout, row } from '../ui/controls.js';
import { lineForm } from '../ui/form.js';

/** Names whatever is still owed, and asks before closing over it. @param {{incident: Incident}} props */
export function Close({ incident: { id, revision } }) {
  const [asking, setAsking] = useState(/** @type {{owed: string[], answer: (sure: boolean) => void} | undefined} */ (undefined));
  useLayoutEffect(() => asking && document.querySelector('.owed .callout')?.scrollIntoView({ block: 'nearest' }), [asking]);
  const route = path`/incidents/${id}`;
  /** @param {string} reason */
  const close = async (reason) => {
    const { owed } = await get(`${route}/owed`);
    const sure = owed.length === 0 || await new Promise((answer) => setAsking({ owed, answer }));
    setAsking(undefined);
    if (!sure) {
      throw new Error('It is still open.');
    }
    await post(`${route}/close`, { reason, revision });
  };
  return [
    lineForm(`close ${id}`, 'Reason for closing', 'Close it', close, KEYS.close),
    h('div', { class: 'owed', role: 'alert' }, asking && callout('caution',
      h('b', null, 'Still owed'),
      h('ul', null, asking.owed.map((thing) => h('li', null, thing))),
      row(button('Keep it open', () => asking.answer(false)), button('Close it anyway', () => asking.answer(true), { look: 'danger' })))),
  ];
}
