import { h } from '../lib/preact.js';
import { request, withQuery } from '../state/api.js';
import { Dialog } from '../ui/dialog.js';
import { Form } from '../ui/form.js';

const KEPT_MILLIS = 60_000;

/** A plain link would save a refusal as if it were the file. Gives the file's name. @param {string} route */
export async function save(route) {
  const response = await request(route);
  const file = await response.blob().catch(() => Promise.reject(new Error('The download broke off, and nothing was saved. Try again.')));
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = /filename="(.+)"/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? 'record.zip';
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MILLIS);
  return link.download;
}

/** @param {{route: string, onSaved: (name: string) => void, onClose: () => void}} props The route is the call's or the incident's. */
export function ExportDialog({ route, onSaved, onClose }) {
  return h(Dialog, { title: 'Export the whole record', onClose },
    h('p', null, 'One signed file, with every call, callback, text and recording. Nothing is withheld. Your name and the reason go in the file and the audit log.'),
    h(Form, {
      id: `export ${route}`,
      look: 'stack',
      submit: 'Export it',
      fields: [{ name: 'reason', label: 'Who asked for it, and why', required: true }],
      onSubmit: ({ reason }) => save(withQuery(`${route}/record.zip`, { reason })).then(onSaved).then(onClose),
    }));
}
