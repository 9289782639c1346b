import { sidePages } from '../ui/controls.js';
import { useAlertCount } from './alerts.js';
import { Audit } from './audit.js';
import { FloorPage } from './floor.js';
import { Holds, RecordReports } from './records.js';
import { Seals } from './seals.js';
import { Reviews } from './reviews.js';
import { TtyChecks } from './tty-checks.js';

/** @param {{path: string[]}} props */
export function SuperviseView({ path }) {
  return sidePages('supervise', path, [
    { id: 'floor', title: 'The floor', Page: FloorPage, count: useAlertCount() },
    { id: 'reviews', title: 'Reviews', Page: Reviews },
    { id: 'tty', title: 'TTY checks', Page: TtyChecks },
    { id: 'records', title: 'Wrong records', Page: RecordReports },
    { id: 'holds', title: 'Legal holds', Page: Holds },
    { id: 'seals', title: 'Sealed records', Page: Seals },
    { id: 'audit', title: 'Audit log', Page: Audit },
  ]);
}
