import { h } from '../lib/preact.js';
import { CALL_COLUMNS, callLink } from '../search/calls.js';
import { post } from '../state/api.js';
import { live } from '../state/live.js';
import { panel, tag } from '../ui/controls.js';
import { Listing } from '../ui/data.js';
import { Form } from '../ui/form.js';
import * as words from '../words.js';

/** @param {{result: string}} test */
function resultTag({ result }) {
  if (result === 'UNDER_WAY') {
    return tag('info', 'Under way', 'clock');
  }
  return result === 'PASSED' ? tag('good', 'Passed', 'check') : tag('danger', words.named(result), 'warning');
}

export function TtyChecks() {
  const { Arrived, Number: number, Place } = CALL_COLUMNS;
  const positions = Object.fromEntries(live.board.floor.seats.map(({ id }) => [id, `Position ${id}`]));
  return [
    panel({ title: 'Test calls' },
      h(Form, {
        id: 'tty test',
        submit: 'Place a test call',
        fields: [
          { name: 'position', label: 'To', options: positions },
          { name: 'silent', label: 'The caller', options: { false: 'Types first', true: 'Stays silent' } },
        ],
        onSubmit: ({ position, silent }) => post('/tty-tests', { position, silent: silent === 'true' }),
      }),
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
