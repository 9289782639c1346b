/** @import { Api } from '../types.js' */
/** @import { Field } from '../ui/form.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { complain, post } from '../state/api.js';
import { changeSession, session } from '../state/session.js';
import { button, callout, row } from '../ui/controls.js';
import { Form } from '../ui/form.js';

/** A scanner needs this many light squares around the code. */
const MARGIN = 4;

/** @type {Field[]} */
const FIELDS = [
  { name: 'code', label: 'Code from the app', required: true, autocomplete: 'one-time-code' },
  { name: 'password', label: 'Your password', type: 'password', required: true, autocomplete: 'current-password' },
];

/** A local account's second factor. */
export function Authenticator() {
  const [offer, setOffer] = useState(/** @type {Api['NewTotp'] | undefined} */ (undefined));
  if (session?.signIn === 'PASSWORD_AND_CODE') {
    return [
      callout('good', 'Signing in asks for the code from your app.'),
      h(Form, { key: 'remove', id: 'remove app', look: 'stack', submit: 'Remove the app', fields: FIELDS, onSubmit: (values) => changeSession('/session/totp/remove', values) }),
    ];
  }
  if (!offer) {
    return row(button('Add an app', () => post('/session/totp/new').then(setOffer, complain)));
  }
  return [
    h('div', { class: 'totp' }, qrCode(offer.qrCode),
      h('p', null, 'Scan this with your authenticator app, or type this key into it: ', h('b', { class: 'mono' }, offer.key.replace(/.{4}(?!$)/g, '$& ')))),
    h(Form, {
      key: 'add',
      id: 'add app',
      submit: 'Turn it on',
      fields: FIELDS,
      onSubmit: (values) => changeSession('/session/totp', { ...values, key: offer.key }).then(() => setOffer(undefined)),
    }),
  ];
}

/** Dark on light in both themes. @param {string[]} rows */
function qrCode(rows) {
  const size = rows.length + 2 * MARGIN;
  const squares = rows.flatMap((line, y) => [...line].map((dark, x) => (dark === '1' ? `M${x + MARGIN} ${y + MARGIN}h1v1h-1z` : '')));
  return h('svg', { viewBox: `0 0 ${size} ${size}`, role: 'img', 'aria-label': 'The key as a QR code', 'shape-rendering': 'crispEdges' },
    h('rect', { width: size, height: size, fill: '#fff' }),
    h('path', { d: squares.join(''), fill: '#000' }));
}
