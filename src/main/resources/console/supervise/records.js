import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { callLink } from '../search/calls.js';
import { path, post, url } from '../state/api.js';
import { panel } from '../ui/controls.js';
import { Listing } from '../ui/data.js';
import { lineForm } from '../ui/form.js';
import { icon } from '../ui/icons.js';
import * as words from '../words.js';

const EVERY_MILLIS = 10_000;

/** @param {{at: string}} entry */
const when = ({ at }) => h('time', null, words.moment(at));

export function RecordReports() {
  const file = h('a', { class: 'button', href: url('/record-reports.csv?readable=true'), download: 'record-reports.csv' }, icon('download'), 'CSV for the provider');
  return panel({ title: 'Wrong or missing location records', aside: file }, h(Listing, {
    route: '/record-reports',
    everyMillis: EVERY_MILLIS,
    whenEmpty: 'None has been reported.',
    columns: {
      Call: (report) => callLink(report.callId, words.moment(report.calledAt)),
      Number: (report) => words.number(report.ani),
      Problem: (report) => words.named(report.problem),
      Shown: (report) => words.place(report.shown),
      Correction: (report) => report.correction,
      By: (report) => report.by,
    },
  }));
}

export function Holds() {
  const [version, setVersion] = useState(0);
  return panel({ title: 'Recordings on legal hold' },
    h('p', { class: 'soft' }, 'To place a hold, open the call’s record. It is under Recordings.'),
    h(Listing, {
      route: '/recording-holds',
      version,
      whenEmpty: 'None is on hold.',
      columns: {
        Call: (hold) => callLink(hold.callId, 'Open the call'),
        Since: when,
        By: (hold) => hold.by,
        Reason: (hold) => hold.reason,
        Change: ({ callId }) => lineForm(`lift ${callId}`, 'Why it is lifted', 'Lift',
          (reason) => post(path`/calls/${callId}/recording/lift`, { reason }).then(() => setVersion(version + 1))),
      },
    }));
}
