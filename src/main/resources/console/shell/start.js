import { followCalls } from '../call/turning.js';
import { h, render } from '../lib/preact.js';
import { keepFocus } from '../state/focus.js';
import { follow } from '../state/live.js';
import { resumeSession } from '../state/session.js';
import { applyTheme } from '../state/theme.js';
import { listenForKeys } from './keyboard.js';
import { Shell } from './shell.js';
import { returnFromProvider } from './sign-in.js';

export async function start() {
  returnFromProvider();
  applyTheme();
  keepFocus();
  listenForKeys();
  followCalls();
  await resumeSession();
  follow();
  render(h(Shell, null), document.body);
}
