/** @import { Field } from '../ui/form.js' */
/** @import { Api } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { act, complain, get, path, post } from '../state/api.js';
import { button, callout, panel, row, table, tag } from '../ui/controls.js';
import { useData, whenLoaded } from '../ui/data.js';
import { Confirmed, Dialog } from '../ui/dialog.js';
import { Form, Input } from '../ui/form.js';
import * as words from '../words.js';

/** @typedef {Api['User']} User */
/** @typedef {Api['Token']} Token */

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

/** Keeps a row's open confirmation with its name when the list changes. @template {{name: string}} T @param {T[]} items */
const byName = (items) => items.map((item) => ({ ...item, id: item.name }));

/** Other administrators change these lists too. */
const EVERY_MILLIS = 5000;

/** @param {string} name @returns {Promise<User>} */
const fetchUser = (name) => get('/users').then(({ items }) => items.find((/** @type {User} */ user) => user.name === name));

const SIGN_IN = { PASSWORD: 'Password', PASSWORD_AND_CODE: 'Password and code', SINGLE_SIGN_ON: 'Single sign-on' };

/** Only a local one can sign in while the provider is down. @param {User} user */
const administers = ({ roles, disabled, signIn }) => signIn !== 'SINGLE_SIGN_ON' && !disabled && roles.includes('ADMINISTRATOR');

export function Users() {
  const users = useData('/users', { everyMillis: EVERY_MILLIS });
  const [edited, setEdited] = useState(/** @type {User | undefined} */ (undefined));
  const onClose = () => {
    setEdited(undefined);
    users.reload();
  };
  /** Disabling asks first, so no double click can undo what it has just done. @param {User} user @param {User[]} all */
  const switchOver = (user, all) => (user.disabled
    ? button('Enable', () => act(path`/users/${user.name}/enable`).then(users.reload))
    : (!administers(user) || all.filter(administers).length > 1) && h(Confirmed, {
      label: 'Disable',
      warning: `The account of ${user.name} is signed out at once, and cannot sign in until it is enabled.`,
      onConfirm: () => post(path`/users/${user.name}/disable`).then(users.reload),
    }));
  return [
    panel({ title: 'Users' }, whenLoaded(users, (/** @type {{items: User[]}} */ { items }) => table(byName(items), {
      Name: (user) => h('b', null, user.name),
      Roles: rolesOf,
      'Signs in by': (user) => SIGN_IN[user.signIn],
      State: (user) => (user.disabled ? tag('plain', 'Disabled', 'cross') : tag('good', 'Active', 'check')),
      Change: (user) => row(user.signIn !== 'SINGLE_SIGN_ON' && button('Edit', () => fetchUser(user.name).then(setEdited, complain)), switchOver(user, items)),
    }, 'There are none.'))),
    panel({ title: 'Add a user', class: 'narrow' }, h(Form, {
      id: 'new user',
      look: 'stack',
      submit: 'Add the user',
      fields: [{ name: 'name', label: 'Name', required: true }, PASSWORD, ROLES],
      onSubmit: (values) => post('/users', withRoles(values)).then(users.reload),
    })),
    edited && h(Editor, { key: edited.name, user: edited, onClose }),
  ];
}

/** Ticks are no draft: kept, they would pass for the user's roles. @param {{user: User, onClose: () => void}} props */
function Editor({ user: { name, roles, signIn }, onClose }) {
  const [{ seen, ticked }, setRoles] = useState({ seen: roles, ticked: roles.join(',') });
  const save = () => post(path`/users/${name}/roles`, { ...withRoles({ roles: ticked }), seen }).then(onClose, async (refusal) => {
    if (refusal.status === 409) {
      const now = (await fetchUser(name)).roles;
      setRoles({ seen: now, ticked: now.join(',') });
    }
    throw refusal;
  });
  return h(Dialog, { title: name, onClose },
    h(Input, { field: ROLES, value: ticked, onValue: (value) => setRoles({ seen, ticked: value }) }),
    h(Form, { id: `roles ${name}`, fields: [], submit: 'Set the roles', onSubmit: save }),
    h(Form, {
      id: `password ${name}`,
      look: 'stack',
      submit: 'Set the password',
      fields: [{ ...PASSWORD, label: 'New password', hint: '12 characters or more. It ends their sessions.' }],
      onSubmit: (values) => post(path`/users/${name}/password`, values).then(onClose),
    }),
    signIn === 'PASSWORD_AND_CODE' && row(h(Confirmed, {
      label: 'Remove the authenticator app',
      warning: `The password alone will then sign ${name} in.`,
      onConfirm: () => post(path`/users/${name}/totp/remove`).then(onClose),
    })));
}

export function Tokens() {
  const tokens = useData('/tokens', { everyMillis: EVERY_MILLIS });
  const [made, setMade] = useState(/** @type {{name: string, secret: string} | undefined} */ (undefined));
  return [
    panel({ title: 'API tokens' }, whenLoaded(tokens, (/** @type {{items: Token[]}} */ { items }) => table(byName(items), {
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
