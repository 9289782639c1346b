// The demo's page starts here, in place of main.js. Its routes are the demo's own: the server has none of them.
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { footers } from '../shell/shell.js';
import { start } from '../shell/start.js';
import { act } from '../state/api.js';
import { signIn } from '../state/session.js';
import { button } from '../ui/controls.js';
import { useData } from '../ui/data.js';
import { icon } from '../ui/icons.js';

const WELCOME = 'You are the call taker at position 1. Place a call: it is real SIP, through a real Asterisk. Try Domestic history first.';
const PHONE_KEY = { keys: 'Alt+Enter', label: 'Answer or hang up', group: '' };

function Panel() {
  const { data, reload } = useData('/demo/panel', { everyMillis: 400 });
  const [hint, setHint] = useState(WELCOME);
  /** @type {{id: string, title: string, hint: string}[]} */
  const calls = data?.calls ?? [];
  const touring = data?.touring ?? true;
  const phone = touring ? 'IDLE' : data.phone;
  return h('aside', { class: `demo ${phone}`, 'aria-label': 'Demo' },
    h('div', { class: 'row' }, h('h2', null, 'Demo'), calls.map((call) => button(call.title, async () => {
      setHint(call.hint);
      await act(`/demo/calls/${call.id}`);
    }, { disabled: touring }))),
    h('p', { role: 'status' }, touring ? 'A scripted call is just finishing.' : hint),
    h('div', { class: 'handset' }, phone === 'IDLE'
      ? h('span', null, icon('phone'), ' Your phone is idle')
      : button(phone === 'RINGING' ? 'Answer' : 'Hang up', () => act(phone === 'RINGING' ? '/demo/answer' : '/demo/hang-up').then(reload),
        { key: PHONE_KEY, icon: 'phone' })));
}

document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href: '/console/demo/panel.css' }));
footers.push(Panel);
const password = /^#demo=(\w+)$/.exec(location.hash)?.[1];
if (password) {
  history.replaceState(null, '', '/');
  // A link from an earlier demo leads to the ordinary sign-in.
  await signIn({ name: 'Visitor', password, position: '1' }).then(() => act('/positions/1/sign-in')).catch(() => undefined);
}
await start();
