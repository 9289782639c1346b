/** @import { Board } from './board.js' */
/** @import { Call } from './types.js' */
import { h } from './preact.js';
import * as words from './words.js';

/**
 * @param {Board} board
 * @param {Call | undefined} shown
 * @param {(call: Call) => void} choose
 */
export function callList(board, shown, choose) {
  /** @param {Call} call */
  const row = (call) =>
    h('li', { key: call.id },
      h('button', { type: 'button', class: call.endedAt ? '' : 'live', 'aria-current': call === shown, onClick: () => choose(call) },
        h('strong', null, words.number(call.caller)),
        h('time', null, call.endedAt ? words.clock(call.arrivedAt) : `Live ${words.since(call.arrivedAt)}`),
        h('span', null, `${words.progress(call)} · ${words.source(call.caller)}`),
        h('span', { class: 'tags' },
          call.history.status === 'FOUND' && h('b', { class: 'tag FOUND' }, 'Domestic history'),
          board.callbackOf(call)?.state === 'HELD' && h('b', { class: 'tag POSSIBLE' }, 'Callback held'))));
  return h('nav', { 'aria-label': 'Calls' }, h('ul', null, board.calls().map(row)));
}
