/** @import { Call } from '../types.js' */
import { useLayoutEffect, useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { HistoryDetail } from '../search/history.js';
import { path } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { button, panel } from '../ui/controls.js';

/** Each read is in the audit log, so nothing is fetched until it is asked for. @param {{call: Call}} props */
export function HistoryRecords({ call }) {
  const [shown, setShown] = useState(false);
  useLayoutEffect(() => document.querySelector('.earlier.shown')?.scrollIntoView(), [shown]);
  const aside = button(shown ? 'Hide' : 'Show', () => setShown(!shown), { key: KEYS.history, look: 'quiet' });
  return panel({ title: 'Earlier records', class: shown ? 'earlier shown' : 'earlier', aside },
    shown && h(HistoryDetail, { route: path`/calls/${call.id}/history`, version: call.history.text }));
}
