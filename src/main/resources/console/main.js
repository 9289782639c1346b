import { start } from './shell/start.js';

await start();
