/** @import { ComponentChildren } from '../lib/preact.js' */
import { useEffect, useRef, useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { complain, get, reasonOf, withQuery } from '../state/api.js';
import { live } from '../state/live.js';
import { button, callout, empty, table } from './controls.js';

const RETRY_MILLIS = 5000;

/** @template T @typedef {{data?: T, fault?: string, status?: number, reload: () => void}} Fetched */

/**
 * Fetches a route, and again after the screen has lost the server. Nobody refreshes by hand.
 *
 * @param {string | undefined} route With none, nothing is fetched.
 * @param {{everyMillis?: number, version?: unknown}} [again] On a timer, and whenever the version changes.
 * @returns {Fetched<any>}
 */
export function useData(route, { everyMillis, version } = {}) {
  const [found, setFound] = useState(/** @type {{route?: string, data?: any, fault?: string, status?: number}} */ ({}));
  const [reloads, setReloads] = useState(0);
  const reload = () => setReloads((count) => count + 1);
  useEffect(() => {
    let wanted = true;
    let timer = 0;
    /** @param {object} outcome @param {number} [nextMillis] */
    const settle = (outcome, nextMillis) => {
      if (wanted) {
        setFound({ route, ...outcome });
        timer = nextMillis ? setTimeout(reload, nextMillis) : 0;
      }
    };
    if (route) {
      get(route).then(
        (data) => settle({ data }, everyMillis),
        (fault) => {
          const mayPass = !(fault.status >= 400 && fault.status < 500);
          settle({ fault: reasonOf(fault), status: fault.status }, mayPass ? RETRY_MILLIS : everyMillis);
        });
    }
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [route, version, everyMillis, reloads, live.catchUps]);
  return { ...(found.route === route ? found : {}), reload };
}

/** @template T @param {Fetched<T>} fetched @param {(data: T) => ComponentChildren} draw */
export function whenLoaded(fetched, draw) {
  if (fetched.fault) {
    return callout('danger', fetched.fault);
  }
  return fetched.data === undefined ? empty('Loading…') : draw(fetched.data);
}

/**
 * A list route as a table, with a button for its further pages.
 *
 * @param {object} props
 * @param {string} props.route
 * @param {Record<string, (item: any) => ComponentChildren>} props.columns
 * @param {string} props.whenEmpty
 * @param {unknown} [props.version]
 * @param {number} [props.everyMillis] It stops once further pages are shown, so that rows stay where they are.
 */
export function Listing({ route, columns, whenEmpty, version, everyMillis }) {
  const [longer, setLonger] = useState(/** @type {{route: string, items: any[], next?: string} | undefined} */ (undefined));
  // Further pages go when the screen starts afresh, since a row on them may have been sealed.
  const shown = useRef({ version, catchUps: live.catchUps });
  if (shown.current.version !== version || shown.current.catchUps !== live.catchUps) {
    shown.current = { version, catchUps: live.catchUps };
    setLonger(undefined);
  }
  const extended = longer?.route === route ? longer : undefined;
  const first = useData(route, { version, everyMillis: extended ? undefined : everyMillis });
  return h('div', { class: 'listing' }, whenLoaded(first, (page) => {
    const { items, next } = extended ?? page;
    const more = () => get(withQuery(route, { cursor: next }))
      .then((older) => setLonger({ route, items: [...items, ...older.items], next: older.next }), complain);
    const cutShort = next && h('p', { class: 'on-paper' }, h('b', null, `Only the newest ${items.length} are listed. There are more.`));
    return [cutShort, table(items, columns, next ? 'None so far. The older ones have yet to be searched.' : whenEmpty), next && button('Show older', more)];
  }));
}
