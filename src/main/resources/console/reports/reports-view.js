/** @import { ComponentType } from '../lib/preact.js' */
/** @import { Asked } from './period.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { sidePages } from '../ui/controls.js';
import { AnswersPage } from './answers-page.js';
import { CallsPage } from './calls-page.js';
import { FollowUpPage, MissesPage, TakersPage } from './detail-pages.js';
import { MonthlyPage } from './monthly-page.js';
import { heading, useAsked } from './period.js';
import { StaffingPage } from './staffing-page.js';
import { TextsPage } from './texts-page.js';
import { WhatIfPage } from './what-if-page.js';

const PAGES = [
  page('answers', 'Answer times', AnswersPage),
  page('misses', 'Why calls missed', MissesPage),
  page('follow-up', 'Follow-up', FollowUpPage),
  page('takers', 'Call takers', TakersPage),
  page('staffing', 'Staffing', StaffingPage),
  page('what-if', 'What if', WhatIfPage),
  page('calls', 'List of calls', CallsPage),
  page('texts', 'Texts', TextsPage),
  { id: 'monthly', title: 'Monthly report', Page: MonthlyPage },
];

/** @param {string} id @param {string} title @param {ComponentType<Asked>} Body */
function page(id, title, Body) {
  /** @param {{path: string[]}} props */
  const Page = ({ path }) => {
    const [shows, setShows] = useState(0);
    const asked = useAsked(id, path, shows);
    return [heading(title, asked, () => setShows(shows + 1)), h(Body, asked)];
  };
  return { id, title, Page };
}

/** @param {{path: string[]}} props */
export function ReportsView({ path }) {
  return h('div', { class: 'reports' }, sidePages('reports', path, PAGES));
}
