/** @import { Part } from '../types.js' */
import { useEffect, useState } from '../lib/hooks.js';
import { live } from '../state/live.js';
import { panel, table, tag } from '../ui/controls.js';

const EVERY_MILLIS = 3000;

/** /health stands outside the API, and answers 503 with the same body while a part is down. */
export function Links() {
  const [parts, setParts] = useState(/** @type {Part[]} */ ([]));
  useEffect(() => {
    const ask = () => fetch('/health').then((answer) => answer.json()).then((health) => setParts(health.parts), () => setParts([]));
    const timer = setInterval(ask, EVERY_MILLIS);
    ask();
    return () => clearInterval(timer);
  }, [live.faults.length]);
  return panel({ title: 'Link health' }, table(parts, {
    Part: (part) => part.part,
    State: (part) => (part.up ? tag('good', 'Up', 'check') : tag('danger', 'Down', 'warning')),
    Detail: (part) => part.detail,
  }, 'Waiting for Ringback to answer.'));
}
