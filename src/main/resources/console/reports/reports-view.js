/** @import { ComponentType } from '../lib/preact.js' */
/** @import { Asked } from './period.js' */
/** @import { Wallboard } from './types.js' */
import { createContext, h } from '../lib/preact.js';
import { useContext } from '../lib/hooks.js';
import { sidePages } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { AnswersPage } from './answers-page.js';
import { CallsPage } from './calls-page.js';
import { FollowUpPage, MissesPage, TakersPage } from './detail-pages.js';
import { askedBy, heading } from './period.js';
import { StaffingPage } from './staffing-page.js';
import { local } from './terms.js';
import { WhatIfPage } from './what-if-page.js';

const CentreClock = createContext({ zone: '', today: '' });

const PAGES = [
  page('answers', 'Answer times', AnswersPage),
  page('misses', 'Why calls missed', MissesPage),
  page('follow-up', 'Follow-up', FollowUpPage),
  page('takers', 'Call takers', TakersPage),
  page('staffing', 'Staffing', StaffingPage),
  page('what-if', 'What if', WhatIfPage),
  page('calls', 'List of calls', CallsPage),
];

/** @param {string} id @param {string} title @param {ComponentType<Asked>} Body */
function page(id, title, Body) {
  /** @param {{path: string[]}} props */
  const Page = ({ path }) => {
    const { zone, today } = useContext(CentreClock);
    const asked = askedBy(id, path, zone, today);
    return [heading(title, asked), h(Body, asked)];
  };
  return { id, title, Page };
}

/** "Today" is the centre's, which the browser's own clock and zone cannot tell. @param {{path: string[]}} props */
export function ReportsView({ path }) {
  return h('div', { class: 'reports' }, whenLoaded(useData('/wallboard', { everyMillis: 60_000 }), (/** @type {Wallboard} */ { at, timeZone }) =>
    h(CentreClock.Provider, { value: { zone: timeZone, today: local(at, timeZone).date } }, sidePages('reports', path, PAGES))));
}
