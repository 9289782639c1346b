import { useEffect, useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { path, post } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { onChange } from '../state/live.js';
import { panel, tag } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { lineForm } from '../ui/form.js';
import { timer } from '../ui/rail.js';
import * as words from '../words.js';

/** @typedef {import('../types.js').Api['Delivery']} Delivery */

/** The incidents that the CAD has yet to confirm. */
export function useReceipts() {
  const { data } = useData('/deliveries/flagged', { everyMillis: 2000 });
  /** @type {Delivery[]} */
  const flagged = data?.flagged ?? [];
  return { sending: Boolean(data?.sending), flagged: new Map(flagged.map((delivery) => [delivery.incidentId, delivery])) };
}

/** @param {{id: string}} props The incident's. */
export function Receipt({ id }) {
  const [heard, setHeard] = useState(/** @type {Delivery | undefined} */ (undefined));
  const stored = useData(path`/deliveries?incidentId=${id}`);
  useEffect(() => onChange(({ kind, data }) => kind === 'delivery' && data.incidentId === id && setHeard(data)), [id]);
  useEffect(() => setHeard((latest) => (latest && latest.revision > stored.data?.items[0]?.revision ? latest : undefined)), [stored.data]);
  /** @type {Delivery | undefined} */
  const delivery = heard ?? stored.data?.items[0];
  if (!delivery) {
    return panel({ title: 'CAD' }, whenLoaded(stored, () => h('p', { class: 'soft' }, 'It has not been sent.')));
  }
  const { state, revision, confirmedAt, confirmedBy, confirmedHow } = delivery;
  if (state === 'CONFIRMED') {
    return panel({ title: 'CAD', class: 'receipt', aside: tag('good', 'Received', 'check') }, h('p', { class: 'soft' },
      `Confirmed at ${words.moment(confirmedAt ?? 0)} by ${confirmedBy ? `${confirmedBy}: ${confirmedHow}` : 'the CAD.'}`));
  }
  return panel({ title: 'CAD', class: 'receipt', aside: tag(state === 'FAILING' ? 'danger' : 'caution', ['No receipt ·', timer(delivery.flaggedSince ?? '')], 'clock') },
    delivery.problem && h('p', null, delivery.problem),
    lineForm(`receipt ${id}`, 'How you made sure', 'Confirm', (how) => post(path`/incidents/${id}/confirm-receipt`, { how, revision }).then(setHeard), KEYS.receipt));
}
