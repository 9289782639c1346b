import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { CALL_COLUMNS, callLink } from '../search/calls.js';
import { act } from '../state/api.js';
import { live } from '../state/live.js';
import { button, callout, choices, panel, row, tag } from '../ui/controls.js';
import { Listing } from '../ui/data.js';
import * as words from '../words.js';

const EMERGENCY_LINES = ['NINE_ONE_ONE', 'TEN_DIGIT_EMERGENCY'];
const NO_FREE_PHONE = ['RINGING', 'ON_EMERGENCY', 'ON_CALLBACK', 'ON_OTHER_LINE', 'UNREACHABLE'];

/** @param {{result: string}} test */
function resultTag({ result }) {
  if (result === 'UNDER_WAY') {
    return tag('info', 'Under way', 'clock');
  }
  return result === 'PASSED' ? tag('good', 'Passed', 'check') : tag('danger', words.named(result), 'warning');
}

/** Each position keeps its button, so that none moves under the pointer when a phone rings. */
function TestCall() {
  const [silent, setSilent] = useState(false);
  const { inSight, seats } = live.board.floor;
  if (!inSight) {
    return callout('info', 'A test call needs a free phone, and the switch is out of sight.');
  }
  const callerWaits = live.board.waitingCalls().some((call) => !call.test && call.medium !== 'TEXT' && EMERGENCY_LINES.includes(call.line));
  return [
    choices('The caller', [
      { label: 'Types first', chosen: !silent, choose: () => setSilent(false) },
      { label: 'Stays silent', chosen: silent, choose: () => setSilent(true) },
    ]),
    row(seats.map(({ id, activity }) => button(`Call position ${id}`, () => act('/tty-tests', { position: id, silent }),
      { disabled: callerWaits || NO_FREE_PHONE.includes(activity) }))),
    h('p', { class: 'soft' }, 'A test call needs a free phone, and no 9-1-1 caller waiting.'),
  ];
}

export function TtyChecks() {
  const { Arrived, Number: number, Place } = CALL_COLUMNS;
  return [
    panel({ title: 'Test calls' },
      h(TestCall, null),
      h(Listing, {
        route: '/tty-tests?limit=20',
        everyMillis: 2000,
        whenEmpty: 'None has been placed.',
        columns: {
          When: (test) => callLink(test.id, words.moment(test.at)),
          Position: (test) => [test.position, test.taker].filter(Boolean).join(', '),
          Caller: (test) => (test.silent ? 'Silent' : 'Typed first'),
          'Placed by': (test) => test.by,
          Result: resultTag,
        },
      })),
    panel({ title: 'Silent calls that were never queried' }, h(Listing, {
      route: '/never-queried',
      everyMillis: 10_000,
      whenEmpty: 'Every silent call has been queried.',
      columns: { Arrived, Number: number, Place, 'Reason given': (call) => call.whyNotQueried ?? tag('caution', 'None', 'question') },
    })),
  ];
}
