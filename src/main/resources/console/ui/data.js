/** @import { ComponentChildren } from '../lib/preact.js' */
import { useLayoutEffect, useRef, useState } from '../lib/hooks.js';
import { Fragment, h } from '../lib/preact.js';
import { complain, get, reasonOf, withQuery } from '../state/api.js';
import { live } from '../state/live.js';
import { button, callout, table } from './controls.js';

const RETRY_MILLIS = 5000;

/** A route that is polled this often shows what is so now, so its silence must show at once. */
const FAST_POLL_MILLIS = 5000;
const FAST_PATIENCE_MILLIS = 2500;

/** @template T @typedef {{data?: T, fault?: string, status?: number, reload: () => void, adopt: (data: T) => void}} Fetched */

/**
 * Fetches a route, and again after the screen has lost the server. Nobody refreshes by hand. While the server is away, the
 * last data stays, beside the fault.
 *
 * @param {string | undefined} route With none, nothing is fetched.
 * @param {{everyMillis?: number, version?: unknown}} [again] On a timer, and whenever the version changes.
 * @returns {Fetched<any>}
 */
export function useData(route, { everyMillis, version } = {}) {
  const [found, setFound] = useState(/** @type {{route?: string, data?: any, fault?: string, status?: number}} */ ({}));
  const [reloads, setReloads] = useState(0);
  const reload = () => setReloads((count) => count + 1);
  const request = useRef({ wanted: false });
  const silences = useRef(0);
  useLayoutEffect(() => {
    request.current = { wanted: true };
    const mine = request.current;
    let timer = 0;
    /** @param {Parameters<typeof setFound>[0]} outcome @param {number} [nextMillis] */
    const settle = (outcome, nextMillis) => {
      if (mine.wanted) {
        setFound(outcome);
        timer = nextMillis ? setTimeout(reload, nextMillis) : 0;
      }
    };
    const isFast = everyMillis !== undefined && everyMillis <= FAST_POLL_MILLIS;
    if (route) {
      // The patience grows, or a server that is only slow would never be heard.
      get(route, isFast ? FAST_PATIENCE_MILLIS * 2 ** Math.min(silences.current, 3) : undefined).then(
        (data) => {
          silences.current = 0;
          settle({ route, data }, everyMillis);
        },
        (fault) => {
          const mayPass = !(fault.status >= 400 && fault.status < 500);
          silences.current++;
          settle((last) => ({ route, data: mayPass && last.route === route ? last.data : undefined, fault: reasonOf(fault), status: fault.status }),
            mayPass && !isFast ? RETRY_MILLIS : everyMillis);
        });
    }
    return () => {
      mine.wanted = false;
      clearTimeout(timer);
    };
  }, [route, version, everyMillis, reloads, live.catchUps]);
  /** Shows the answer to a write. An earlier fetch may still be on its way, and would put back what was so before. @param {any} data */
  const adopt = (data) => {
    request.current.wanted = false;
    setFound({ route, data });
    reload();
  };
  return { ...(found.route === route ? found : {}), reload, adopt };
}

/** @template T @param {Fetched<T>} fetched @param {(data: T) => ComponentChildren} draw */
export function whenLoaded(fetched, draw) {
  const { data, fault } = fetched;
  if (data === undefined) {
    return fault ? callout('danger', fault) : h('p', { class: 'empty loading' }, 'Loading…');
  }
  return [fault && callout('danger', `${fault} What is shown may be out of date.`), h(Fragment, null, draw(data))];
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
