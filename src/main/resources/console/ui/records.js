/** @import { Fetched } from './data.js' */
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
  return held ? { data: held, reload: fetched.reload } : fetched;
}
