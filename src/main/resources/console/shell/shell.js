/** @import { ComponentType } from '../lib/preact.js' */
/** @import { View } from '../views.js' */
import { useErrorBoundary, useState } from '../lib/hooks.js';
import { Fragment, h } from '../lib/preact.js';
import { currentPath, href } from '../state/address.js';
import { notice } from '../state/api.js';
import { keyed, KEYS } from '../state/keys.js';
import { isConnecting, isLive, live, now } from '../state/live.js';
import { may, session } from '../state/session.js';
import { isDark, switchTheme } from '../state/theme.js';
import { button, callout, tag } from '../ui/controls.js';
import { icon } from '../ui/icons.js';
import { VIEWS } from '../views.js';
import * as words from '../words.js';
import { zoneId, zoneName } from '../zone.js';
import { Account } from './account.js';
import { Help } from './help.js';
import { SignIn } from './sign-in.js';

/** What another script has put under every view, as the demo does its panel. @type {ComponentType[]} */
export const footers = [];

export function Shell() {
  if (!session) {
    document.title = 'Ringback';
    return h(SignIn, null);
  }
  return h(Desk, { key: session.name });
}

function Desk() {
  const [dialog, setDialog] = useState('');
  const views = VIEWS.filter((view) => may(view.needs));
  const [id, ...path] = currentPath();
  const view = views.find((each) => each.id === id) ?? views[0];
  const lost = !isLive() && !isConnecting();
  const onClose = () => setDialog('');
  document.title = `${lost ? 'NOT LIVE · ' : ''}${view?.title ?? ''} · Ringback`;
  return h(Fragment, null,
    topBar(views, view, setDialog),
    h('div', { class: 'alarms', role: 'alert' }, lost
      ? h('p', { class: 'lost' }, icon('warning'), h('b', null, 'This screen is not live.'),
        'It has lost Ringback, and will catch up by itself. Calls still ring: answer the phone.')
      : live.faults.map((part) => h('p', { key: part.part }, icon('warning'), h('b', null, `${part.part}:`), part.detail))),
    h('main', { class: isLive() ? '' : 'stale' }, view && h(Guarded, { key: view.id, view, path: view.id === id ? path : [] })),
    footers.map((Footer) => h(Footer, null)),
    h('div', { class: 'notice', role: 'alert' }, Date.now() < notice.until && callout('danger', notice.text)),
    dialog === 'help' && h(Help, { views, onClose }),
    dialog === 'account' && h(Account, { onClose }));
}

/** A bug in one view must not leave an old picture that looks live. @param {{view: View, path: string[]}} props */
function Guarded({ view, path }) {
  const [bug, retry] = useErrorBoundary(reportError);
  return bug
    ? h('div', { class: 'page' }, callout('danger', 'This view met a bug, and shows nothing.'), button('Try again', retry))
    : h(view.View, { path });
}

/** @param {View[]} views @param {View | undefined} shown @param {(dialog: string) => void} open */
function topBar(views, shown, open) {
  const theme = isDark() ? 'Light theme' : 'Dark theme';
  return h('header', { class: 'top' },
    h('h1', null, h('span', { class: 'mark' }, icon('back')), 'Ringback'),
    h('nav', { 'aria-label': 'Views' }, views.map((view, at) => h('a', {
      href: href(view.id),
      'aria-current': view === shown ? 'page' : undefined,
      ...keyed({ keys: `Alt+${at + 1}`, label: view.title, group: '' }),
    }, view.title, view.count && h(Count, { key: view.id, count: view.count })))),
    h('p', { class: isLive() ? 'pulse' : 'pulse off', role: 'status' }, isLive() ? 'Live' : isConnecting() ? 'Connecting' : 'Not live'),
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
