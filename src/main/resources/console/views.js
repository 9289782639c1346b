/** @import { ComponentType } from './lib/preact.js' */
import { AdminView } from './admin/admin-view.js';
import { TakerView } from './call/taker-view.js';
import { DispatchView } from './incident/dispatch-view.js';
import { isPending, useOpenIncidents } from './incident/open-incidents.js';
import { ReportsView } from './reports/reports-view.js';
import { WallboardView } from './reports/wallboard-view.js';
import { SearchView } from './search/search-view.js';
import { live } from './state/live.js';
import { useAlertCount } from './supervise/alerts.js';
import { SuperviseView } from './supervise/supervise-view.js';

/**
 * @typedef {object} View
 * @property {string} id Its place in the address: #/ID
 * @property {string} title
 * @property {import('./types.js').Session['permissions'][number]} needs The permission without which it is not offered.
 * @property {ComponentType<{path: string[]}>} View It is given the rest of the address.
 * @property {boolean} [showsBoard] It is drawn again at each change to the board.
 * @property {() => number} [count] How many things wait there, for its tab.
 */

/** The console's views, in the order of their tabs. People start on the first that they may see. @type {View[]} */
export const VIEWS = [
  { id: 'calls', title: 'Calls', needs: 'TAKE_CALLS', View: TakerView, showsBoard: true, count: () => live.board.waitingCalls().length },
  { id: 'dispatch', title: 'Dispatch', needs: 'KEEP_INCIDENTS', View: DispatchView, showsBoard: true, count: () => useOpenIncidents().filter(isPending).length },
  { id: 'search', title: 'Search', needs: 'READ_HISTORY', View: SearchView },
  { id: 'supervise', title: 'Supervise', needs: 'SUPERVISE', View: SuperviseView, showsBoard: true, count: useAlertCount },
  { id: 'wallboard', title: 'Wallboard', needs: 'READ_REPORTS', View: WallboardView },
  { id: 'reports', title: 'Reports', needs: 'READ_REPORTS', View: ReportsView },
  { id: 'admin', title: 'Admin', needs: 'ADMINISTER', View: AdminView, showsBoard: true },
];
