/** @import { Fetched } from './data.js' */
import { useRef } from '../lib/hooks.js';
import { useData } from './data.js';

/**
 * A record from the board, where it is live, or else from the archive. Any change puts it on the board.
 *
 * @template T
 * @param {Map<string, T>} shelf
 * @param {string} list Its route.
 * @param {string | undefined} id
 * @returns {Fetched<T>}
 */
export function useRecord(shelf, list, id) {
  const held = shelf.get(id ?? '');
  const fetched = useData(id && !held ? `/${list}/${encodeURIComponent(id)}` : undefined);
  // After a restart the board may lack it. Its screen must not go while the archive is asked.
  const last = useRef({ id, data: held });
  const isRefused = fetched.status !== undefined && fetched.status >= 400 && fetched.status < 500;
  last.current = { id, data: held ?? fetched.data ?? (last.current.id === id && !isRefused ? last.current.data : undefined) };
  return { ...fetched, data: last.current.data };
}
