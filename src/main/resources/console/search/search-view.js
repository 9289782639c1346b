import { CallScreen } from '../call/call-screen.js';
import { DispatchScreen } from '../incident/dispatch-screen.js';
import { h } from '../lib/preact.js';
import { Notes } from '../places/notes.js';
import { sidePages } from '../ui/controls.js';
import { CallSearch } from './calls.js';
import { HistoryCheck, NameSearch } from './history.js';
import { IncidentSearch } from './incidents.js';

/** A call or an incident that is opened here stays put, whatever rings. @param {{path: string[]}} props */
export function SearchView({ path }) {
  if (path[0] === 'call' && path[1]) {
    return h(CallScreen, { key: path[1], id: path[1] });
  }
  if (path[0] === 'incident' && path[1]) {
    return h(DispatchScreen, { key: path[1], id: path[1], sending: false });
  }
  return sidePages('search', path, [
    { id: 'calls', title: 'Calls', Page: CallSearch },
    { id: 'incidents', title: 'Incidents', Page: IncidentSearch },
    { id: 'history', title: 'Domestic history', Page: HistoryCheck },
    { id: 'names', title: 'Names', Page: NameSearch },
    { id: 'notes', title: 'Notes', Page: Notes },
  ]);
}
