import { NotesImport } from '../places/notes-import.js';
import { live } from '../state/live.js';
import { AdministrationAudit } from '../supervise/audit.js';
import { sidePages } from '../ui/controls.js';
import { Tokens, Users } from './accounts.js';
import { CountyMap } from './county-map.js';
import { Imports } from './imports.js';
import { Links } from './links.js';
import { Directory, NumberList } from './lists.js';
import { PolicyFile, PolicySettings } from './policy.js';
import { Targets } from './targets.js';

/** @param {{path: string[]}} props */
export function AdminView({ path }) {
  return sidePages('admin', path, [
    { id: 'links', title: 'Link health', Page: Links, count: live.faults.length },
    { id: 'users', title: 'Users', Page: Users },
    { id: 'tokens', title: 'API tokens', Page: Tokens },
    { id: 'targets', title: 'Answer targets', Page: Targets },
    { id: 'policy', title: 'Policy', Page: PolicySettings },
    { id: 'file', title: 'Policy file', Page: PolicyFile },
    { id: 'directory', title: 'Directory', Page: Directory },
    { id: 'numbers', title: 'Number list', Page: NumberList },
    { id: 'import', title: 'History import', Page: Imports },
    { id: 'notes', title: 'Notes import', Page: NotesImport },
    { id: 'map', title: 'County map', Page: CountyMap },
    { id: 'audit', title: 'Audit log', Page: AdministrationAudit },
  ]);
}
