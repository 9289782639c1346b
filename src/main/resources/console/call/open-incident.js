/** @import { Call, Incident } from '../types.js' */
/** @import { Values } from '../ui/form.js' */
import { addNote } from '../incident/incident.js';
import { typeCodeField } from '../incident/type-code.js';
import { h } from '../lib/preact.js';
import { path, post } from '../state/api.js';
import { drafts } from '../state/drafts.js';
import { focus } from '../state/focus.js';
import { KEYS } from '../state/keys.js';
import { may } from '../state/session.js';
import { button, disclosure, panel } from '../ui/controls.js';
import { Form } from '../ui/form.js';
import { isInUse } from '../ui/leftovers.js';
import { useUpdates } from '../ui/updates.js';

/** If the call gets an incident while this is being filled in, it stays, and adds to that one. @param {{call: Call, incident?: Incident}} props */
export function OpenIncident({ call, incident }) {
  const id = `open ${call.id}`;
  useUpdates(focus);
  useUpdates(drafts, id);
  if (call.test || !may('KEEP_INCIDENTS') || (call.incidentId && !isInUse(id))) {
    return null;
  }
  /** @param {Values} values */
  const onSubmit = async (values) => {
    await (incident ? addTo(incident, values) : post('/incidents', { ...values, callId: call.id }));
    if (focus.place.startsWith(`${id} `) && drafts.read(id).text === values.text) {
      focus.leave();
    }
  };
  const discard = () => {
    drafts.write(id, {});
    focus.leave();
  };
  const head = incident
    ? { title: 'Not sent: an incident has opened meanwhile', class: 'incident leftover', aside: button('Discard', discard, { look: 'quiet' }) }
    : { title: 'No incident yet', class: 'incident' };
  const form = h(Form, {
    id,
    submit: incident ? 'Add to it' : 'Open an incident',
    onSubmit,
    fields: [
      { name: 'text', label: 'What is happening', type: 'lines', required: true, key: KEYS.note },
      { ...typeCodeField({ label: 'Type' }), required: !incident },
      { name: 'priority', label: 'Priority' },
      { name: 'address', label: 'Another address', isPlace: true },
    ],
  });
  return panel(head, incident ? form : disclosure('Open one', KEYS.note, form));
}

/** @param {Incident} incident @param {Values} values */
async function addTo(incident, { text, ...fields }) {
  const changes = Object.entries(fields).filter(([name, value]) => value && value !== String(Object(incident)[name]));
  if (changes.length > 0) {
    await post(path`/incidents/${incident.id}/amend`, Object.fromEntries(changes));
  }
  addNote(incident, text);
}
