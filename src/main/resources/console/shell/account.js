import { ownSeat } from '../call/position.js';
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { complain, path, post } from '../state/api.js';
import { unsentWords } from '../state/drafts.js';
import { changeSession, may, session, signOut } from '../state/session.js';
import { button, callout, disclosure, row } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import * as words from '../words.js';
import { Authenticator } from './authenticator.js';

/** @param {{onClose: () => void}} props */
export function Account({ onClose }) {
  const [changed, setChanged] = useState(false);
  const seat = may('TAKE_CALLS') ? ownSeat() : undefined;
  const isLocal = session?.signIn !== 'SINGLE_SIGN_ON';
  const unsent = unsentWords();
  /** @param {boolean} stopCalls */
  const leave = async (stopCalls) => {
    try {
      if (seat && stopCalls) {
        await post(path`/positions/${seat.id}/sign-out`);
      }
      await signOut();
    } catch (fault) {
      onClose();
      complain(fault);
    }
  };
  return h(Dialog, { title: session?.name ?? '', onClose },
    session?.endsAt && h('p', { class: 'soft' }, `Signed in until ${words.moment(session.endsAt)}, and for as long as a call lasts.`),
    may('TAKE_CALLS') && h(Form, {
      id: 'position',
      submit: 'Move',
      fields: [{ name: 'position', label: 'Position', value: session?.position }],
      onSubmit: (values) => changeSession('/session/position', values).then(onClose),
    }),
    isLocal && disclosure('Change your password', undefined,
      h(Form, {
        id: 'password',
        look: 'stack',
        submit: 'Change it',
        fields: [
          { name: 'password', label: 'Present password', type: 'password', required: true, autocomplete: 'current-password' },
          { name: 'newPassword', label: 'New password', type: 'password', required: true, autocomplete: 'new-password', hint: '12 characters or more.' },
        ],
        onSubmit: (values) => changeSession('/session/password', values).then(() => setChanged(true)),
      }),
      changed && callout('good', 'Your password is changed.')),
    isLocal && disclosure('Authenticator app', undefined, h(Authenticator, null)),
    unsent.length > 0 && callout('caution', h('b', null, 'Signing out drops these, which have not been sent:'), unsent.map((text) => h('p', { class: 'prose' }, text))),
    row(
      button('Sign out', () => leave(false)),
      seat && seat.activity !== 'SIGNED_OUT' && button('Sign out, and stop calls here', () => leave(true))));
}
