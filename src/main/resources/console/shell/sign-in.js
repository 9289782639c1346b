/** @import { Api } from '../types.js' */
/** @import { Field } from '../ui/form.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { post, Refused, withQuery } from '../state/api.js';
import { session, signIn } from '../state/session.js';
import { button, callout } from '../ui/controls.js';
import { useData } from '../ui/data.js';
import { Form } from '../ui/form.js';
import { icon } from '../ui/icons.js';

/** Why the single sign-on that led to this page was refused. It is told once. */
let refused = '';

/** Puts the address back as it was before the trip to the provider. */
export function returnFromProvider() {
  refused = new URLSearchParams(location.search).get('refused') ?? '';
  const place = sessionStorage.getItem('left at');
  sessionStorage.removeItem('left at');
  if (refused || place) {
    history.replaceState(null, '', location.pathname + (place ?? location.hash));
  }
}

/** The desk's position is remembered, since the desk does not move. @returns {Field} */
function positionField() {
  return { name: 'position', label: 'Position', value: localStorage.getItem('position') ?? '', hint: 'The one at this desk, if you take calls.' };
}

export function SignIn() {
  const [route] = useState(() => withQuery('/session/sso', { refused }));
  refused = '';
  const [local, setLocal] = useState(false);
  const asked = useData(route);
  /** @type {Api['SingleSignOn'] | undefined} */
  const provider = asked.data;
  return h('main', { class: 'sign-in' },
    h('div', { class: 'panel' },
      h('h1', null, h('span', { class: 'mark' }, icon('back')), 'Ringback'),
      h('p', { class: 'soft' }, 'Follow-up for 9-1-1 calls that hang up, go silent or are cut off.'),
      session === undefined && callout('danger', 'Ringback does not answer. Calls still ring: answer the phone.'),
      !local && provider?.refusal && h('div', { role: 'alert' }, callout('danger', provider.refusal)),
      provider?.name && !local
        ? h(Form, { id: 'sign-on', look: 'stack', submit: `Sign in with ${provider.name}`, onSubmit: goToProvider, fields: [positionField()] })
        : (provider || asked.fault) && h(LocalAccount, null),
      provider?.name && button(local ? `Use ${provider.name}` : 'Use a local account', () => setLocal(!local))));
}

/** @param {Record<string, string>} values */
async function goToProvider(values) {
  const { url } = await post('/session/sso', values);
  localStorage.setItem('position', values.position);
  sessionStorage.setItem('left at', location.hash);
  location.assign(url);
}

function LocalAccount() {
  const [needsCode, setNeedsCode] = useState(false);
  /** @param {Record<string, string>} values */
  const onSubmit = async (values) => {
    try {
      await signIn(values);
    } catch (fault) {
      if (fault instanceof Refused && fault.status === 401) {
        setNeedsCode(true);
        requestAnimationFrame(() => document.getElementsByName('code')[0]?.focus());
      }
      throw fault;
    }
    localStorage.setItem('position', values.position);
  };
  return h(Form, {
    id: 'sign-in',
    look: 'stack',
    submit: 'Sign in',
    onSubmit,
    fields: [
      { name: 'name', label: 'Name', required: true, autocomplete: 'username' },
      { name: 'password', label: 'Password', type: 'password', required: true, autocomplete: 'current-password' },
      ...needsCode ? [{ name: 'code', label: 'Code', autocomplete: 'one-time-code' }] : [],
      positionField(),
    ],
  });
}
