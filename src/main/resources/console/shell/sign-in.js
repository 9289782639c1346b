import { h } from '../lib/preact.js';
import { session, signIn } from '../state/session.js';
import { callout } from '../ui/controls.js';
import { Form } from '../ui/form.js';
import { icon } from '../ui/icons.js';

/** The desk's position is remembered, since the desk does not move. */
export function SignIn() {
  /** @param {Record<string, string>} values */
  const onSubmit = async (values) => {
    await signIn(values);
    localStorage.setItem('position', values.position);
  };
  return h('main', { class: 'sign-in' },
    h('div', { class: 'panel' },
      h('h1', null, h('span', { class: 'mark' }, icon('back')), 'Ringback'),
      h('p', { class: 'soft' }, 'Follow-up for 9-1-1 calls that hang up, go silent or are cut off.'),
      session === undefined && callout('danger', 'Ringback does not answer. Calls still ring: answer the phone.'),
      h(Form, {
        id: 'sign-in',
        look: 'stack',
        submit: 'Sign in',
        onSubmit,
        fields: [
          { name: 'name', label: 'Name', required: true, autocomplete: 'username' },
          { name: 'password', label: 'Password', type: 'password', required: true, autocomplete: 'current-password' },
          { name: 'position', label: 'Position', value: localStorage.getItem('position') ?? '', hint: 'The one at this desk, if you take calls.' },
        ],
      })));
}
