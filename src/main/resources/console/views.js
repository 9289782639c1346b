/** @import { ComponentType } from './lib/preact.js' */
import { TakerView } from './call/taker-view.js';
import { ReportsView } from './reports/reports-view.js';
import { WallboardView } from './reports/wallboard-view.js';

/**
 * @typedef {object} View
 * @property {string} id Its place in the address: #/ID
 * @property {string} title
 * @property {string} needs The permission without which it is not offered.
 * @property {ComponentType<{path: string[]}>} View It is given the rest of the address.
 */

/** The console's views, in the order of their tabs. People start on the first that they may see. @type {View[]} */
export const VIEWS = [
  { id: 'calls', title: 'Calls', needs: 'TAKE_CALLS', View: TakerView },
  { id: 'wallboard', title: 'Wallboard', needs: 'READ_REPORTS', View: WallboardView },
  { id: 'reports', title: 'Reports', needs: 'READ_REPORTS', View: ReportsView },
];
