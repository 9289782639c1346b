/** @import { Api } from '../types.js' */
/** @import { Asked } from './period.js' */
import { h } from '../lib/preact.js';
import { facts, panel, table } from '../ui/controls.js';
import { whenLoaded } from '../ui/data.js';
import { useFigures } from './period.js';
import { bandName, percent, span } from './terms.js';

/** Text conversations, which no other page counts. @param {Asked} asked */
export function TextsPage(asked) {
  return whenLoaded(useFigures('/reports/texts', asked), (/** @type {Api['TextTimes']} */ { offered, taken, incomplete, seconds, inTime, waits }) => (offered === 0
    ? h('p', { class: 'panel no-calls' }, 'No text conversations in this period.')
    : h('div', { class: 'tiles' },
      panel({ title: 'Text conversations' },
        h('p', null, h('span', { class: 'headline' }, offered.toLocaleString()), ' offered'),
        facts({ 'Taken': taken, 'Ended untaken': offered - taken, 'Incomplete': incomplete, [`Taken in ${span(seconds)}`]: percent(inTime / offered) })),
      panel({ title: 'How long they waited to be taken' },
        taken > 0 && facts({ 'Half within': span(waits.medianSeconds), 'Nine in ten within': span(waits.p90Seconds) }),
        table(waits.bands.filter((band) => band.calls > 0), { Wait: bandName, Conversations: (band) => band.calls }, 'None was taken.')))));
}
