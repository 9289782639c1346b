import { h, render } from '../lib/preact.js';
import { Shell } from './shell.js';
import { listenForKeys } from '../state/keys.js';
import { follow } from '../state/live.js';
import { onRedraw, redraw } from '../state/redraw.js';
import { resumeSession } from '../state/session.js';
import { applyTheme } from '../state/theme.js';

export async function start() {
  applyTheme();
  listenForKeys();
  onRedraw(() => render(h(Shell, null), document.body));
  addEventListener('hashchange', redraw);
  await resumeSession();
  follow();
}
