import { CallScreen } from '../call/call-screen.js';
import { DispatchScreen } from '../incident/dispatch-screen.js';
import { h } from '../lib/preact.js';
import { Notes } from '../places/notes.js';
import { PublicCopy } from '../record/public-copy.js';
import { live } from '../state/live.js';
import { sidePages } from '../ui/controls.js';
import { useUpdates } from '../ui/updates.js';
import { CallSearch } from './calls.js';
import { HistoryCheck, NameSearch } from './history.js';
import { IncidentSearch } from './incidents.js';

/** A call or an incident that is opened here stays put, whatever rings. @param {{path: string[]}} props */
export function SearchView({ path }) {
  const [kind, id, as] = path;
  useUpdates(kind === 'call' || kind === 'incident' ? live : undefined);
  if ((kind === 'call' || kind === 'incident') && id && as === 'public') {
    return h(PublicCopy, { key: id, kind, id });
  }
  if (kind === 'call' && id) {
    return h(CallScreen, { key: id, id, lookedUp: true, asRecord: as === 'record' });
  }
  if (kind === 'incident' && id) {
    return h(DispatchScreen, { key: id, id, sending: false, asRecord: as === 'record' });
  }
  return sidePages('search', path, [
    { id: 'calls', title: 'Calls', Page: CallSearch },
    { id: 'incidents', title: 'Incidents', Page: IncidentSearch },
    { id: 'history', title: 'Domestic history', Page: HistoryCheck },
    { id: 'names', title: 'Names', Page: NameSearch },
    { id: 'notes', title: 'Notes', Page: Notes },
  ]);
}
