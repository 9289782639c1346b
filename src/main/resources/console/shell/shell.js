/** @import { ComponentType } from '../lib/preact.js' */
/** @import { View } from '../views.js' */
import { OwnCall } from '../call/own-call.js';
import { WaitingTexts } from '../call/waiting-texts.js';
import { useErrorBoundary, useState } from '../lib/hooks.js';
import { Fragment, h } from '../lib/preact.js';
import { currentPath, href } from '../state/address.js';
import { keyed, KEYS } from '../state/keys.js';
import { clock, isLive, live, now } from '../state/live.js';
import { may, session, sessions } from '../state/session.js';
import { isDark, switchTheme, themes } from '../state/theme.js';
import { button, callout, tag } from '../ui/controls.js';
import { icon } from '../ui/icons.js';
import { useUpdates } from '../ui/updates.js';
import { VIEWS } from '../views.js';
import * as words from '../words.js';
import { zoneId, zoneName } from '../zone.js';
import { Account } from './account.js';
import { Help } from './help.js';
import { SignIn } from './sign-in.js';
import { Unsent } from './unsent.js';

const STATUSES = { live: 'Live', connecting: 'Connecting', lost: 'Not live' };

/** What another script has put under every view, as the demo does its panel. @type {ComponentType[]} */
export const footers = [];

export function Shell() {
  useUpdates(sessions);
  if (!session) {
    document.title = 'Ringback';
    return h(SignIn, null);
  }
  return h(Desk, { key: session.name });
}

function Desk() {
  useUpdates(window, 'hashchange');
  useUpdates(themes);
  useUpdates(clock, 'status');
  useUpdates(live, 'catch-up');
  const [dialog, setDialog] = useState('');
  const views = VIEWS.filter((view) => may(view.needs));
  const [id, ...path] = currentPath();
  const view = views.find((each) => each.id === id) ?? views[0];
  const lost = live.status() === 'lost';
  const onClose = () => setDialog('');
  document.title = `${lost ? 'NOT LIVE · ' : ''}${view?.title ?? ''} · Ringback`;
  return h(Fragment, null,
    h(TopBar, { views, shown: view, open: setDialog }),
    h(Alarms, { lost }),
    h('main', { class: isLive() ? '' : 'stale' }, view && h(Guarded, { key: view.id, view, path: view.id === id ? path : [] })),
    h('div', { class: 'above-foot' }, h(Unsent, null)),
    h(WaitingTexts, null),
    h(OwnCall, null),
    footers.map((Footer) => h(Footer, null)),
    dialog === 'help' && h(Help, { views, onClose }),
    dialog === 'account' && h(Account, { onClose }));
}

/** @param {{lost: boolean}} props */
function Alarms({ lost }) {
  useUpdates(live);
  return h('div', { class: 'alarms', role: 'alert' }, lost
    ? h('p', { class: 'lost' }, icon('warning'), h('b', null, 'This screen is not live.'),
      'It has lost Ringback, and will catch up by itself. Calls still ring: answer the phone.')
    : live.faults.map((part) => h('p', { key: part.part }, icon('warning'), h('b', null, `${part.part}:`), part.detail)));
}

/** A bug in one view must not leave an old picture that looks live. @param {{view: View, path: string[]}} props */
function Guarded({ view, path }) {
  useUpdates(view.showsBoard ? live : undefined);
  const [bug, retry] = useErrorBoundary(reportError);
  return bug
    ? h('div', { class: 'page' }, callout('danger', 'This view met a bug, and shows nothing.'), button('Try again', retry))
    : h(view.View, { path });
}

/** @param {{views: View[], shown?: View, open: (dialog: string) => void}} props */
function TopBar({ views, shown, open }) {
  useUpdates(live);
  useUpdates(clock, 'second');
  const theme = isDark() ? 'Light theme' : 'Dark theme';
  return h('header', { class: 'top' },
    h('h1', null, h('span', { class: 'mark' }, icon('back')), 'Ringback'),
    h('nav', { 'aria-label': 'Views' }, views.map((view, at) => h('a', {
      href: href(view.id),
      'aria-current': view === shown ? 'page' : undefined,
      ...keyed({ keys: `Alt+${at + 1}`, label: view.title, group: '' }),
    }, view.title, view.count && h(Count, { key: view.id, count: view.count })))),
    h('p', { class: isLive() ? 'pulse' : 'pulse off', role: 'status' }, STATUSES[live.status()]),
    h('time', { title: `All times are ${zoneId()} time` }, words.clock(now()), ' ', h('small', null, zoneName(now()))),
    h('button', { type: 'button', onClick: () => open('help'), ...keyed(KEYS.help) }, icon('keyboard'), 'Keys'),
    h('button', { type: 'button', onClick: switchTheme, title: theme, 'aria-label': theme, ...keyed(KEYS.theme) },
      icon(isDark() ? 'sun' : 'moon')),
    h('button', { type: 'button', onClick: () => open('account'), ...keyed(KEYS.account) },
      icon('person'), h('span', { class: 'who' }, session?.name)));
}

/** A component of its own, so that a count may fetch. @param {{count: () => number}} props */
function Count({ count }) {
  const many = count();
  return many > 0 && tag('caution', many);
}
