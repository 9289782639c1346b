/** @import { Field } from '../ui/form.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { act, path, post } from '../state/api.js';
import { button, callout, panel, row, table, tag } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { Confirmed, Dialog } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import * as words from '../words.js';

/** @typedef {{name: string, roles: string[], disabled: boolean}} User */
/** @typedef {{name: string, roles: string[], position?: string, inConfig: boolean, createdAt?: string, createdBy?: string}} Token */

/** @type {Field} */
const ROLES = {
  name: 'roles',
  label: 'Roles',
  type: 'checks',
  options: Object.fromEntries(['CALL_TAKER', 'DISPATCHER', 'SUPERVISOR', 'ADMINISTRATOR', 'ANALYST'].map((role) => [role, words.named(role)])),
};

/** @type {Field} */
const PASSWORD = { name: 'password', label: 'Password', type: 'password', required: true, autocomplete: 'new-password', hint: '12 characters or more.' };

/** @param {Record<string, string>} values */
const withRoles = (values) => ({ ...values, roles: values.roles.split(',').filter(Boolean) });

/** @param {{roles: string[]}} holder */
const rolesOf = ({ roles }) => roles.map(words.named).join(', ');

export function Users() {
  const users = useData('/users');
  const [edited, setEdited] = useState(/** @type {User | undefined} */ (undefined));
  const onClose = () => {
    setEdited(undefined);
    users.reload();
  };
  return [
    panel({ title: 'Users' }, whenLoaded(users, (/** @type {{items: User[]}} */ { items }) => table(items, {
      Name: (user) => h('b', null, user.name),
      Roles: rolesOf,
      State: (user) => (user.disabled ? tag('plain', 'Disabled', 'cross') : tag('good', 'Active', 'check')),
      Change: (user) => row(
        button('Edit', () => setEdited(user)),
        button(user.disabled ? 'Enable' : 'Disable', () => act(path`/users/${user.name}/${user.disabled ? 'enable' : 'disable'}`).then(users.reload))),
    }, 'There are none.'))),
    panel({ title: 'Add a user', class: 'narrow' }, h(Form, {
      id: 'new user',
      look: 'stack',
      submit: 'Add the user',
      fields: [{ name: 'name', label: 'Name', required: true }, PASSWORD, ROLES],
      onSubmit: (values) => post('/users', withRoles(values)).then(users.reload),
    })),
    edited && editor(edited, onClose),
  ];
}

/** @param {User} user @param {() => void} onClose */
function editor({ name, roles }, onClose) {
  return h(Dialog, { title: name, onClose },
    h(Form, {
      id: `roles ${name}`,
      look: 'stack',
      submit: 'Set the roles',
      fields: [{ ...ROLES, value: roles.join(',') }],
      onSubmit: (values) => post(path`/users/${name}/roles`, withRoles(values)).then(onClose),
    }),
    h(Form, {
      id: `password ${name}`,
      look: 'stack',
      submit: 'Set the password',
      fields: [{ ...PASSWORD, label: 'New password', hint: '12 characters or more. It ends their sessions.' }],
      onSubmit: (values) => post(path`/users/${name}/password`, values).then(onClose),
    }));
}

export function Tokens() {
  const tokens = useData('/tokens');
  const [made, setMade] = useState(/** @type {{name: string, secret: string} | undefined} */ (undefined));
  return [
    panel({ title: 'API tokens' }, whenLoaded(tokens, (/** @type {{items: Token[]}} */ { items }) => table(items, {
      Name: (token) => h('b', null, token.name),
      Roles: rolesOf,
      Position: (token) => token.position,
      Made: (token) => token.createdAt && `${words.moment(token.createdAt)} by ${token.createdBy}`,
      Change: (token) => (token.inConfig ? h('span', { class: 'soft' }, 'In the config file') : h(Confirmed, {
        label: 'Revoke',
        warning: `Whatever uses the token “${token.name}” stops working at once.`,
        onConfirm: () => post(path`/tokens/${token.name}/revoke`).then(tokens.reload),
      })),
    }, 'There are none.'))),
    panel({ title: 'Make a token', class: 'narrow' },
      h('div', { role: 'status' }, made && callout('good', `Copy the secret of “${made.name}” now. It is not shown again.`, h('p', { class: 'mono prose secret' }, made.secret))),
      h(Form, {
        id: 'new token',
        look: 'stack',
        submit: 'Make the token',
        fields: [{ name: 'name', label: 'Name', required: true }, ROLES, { name: 'position', label: 'Position', hint: 'Only if it acts for one.' }],
        onSubmit: (values) => post('/tokens', withRoles(values)).then(setMade).then(tokens.reload),
      })),
  ];
}
