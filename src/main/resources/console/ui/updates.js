import { useLayoutEffect, useState } from '../lib/hooks.js';

/** Draws a component again at each such event. @param {EventTarget | undefined} source @param {string} [type] */
export function useUpdates(source, type = 'change') {
  const [, setCount] = useState(0);
  useLayoutEffect(() => {
    const draw = () => setCount((count) => count + 1);
    source?.addEventListener(type, draw);
    return () => source?.removeEventListener(type, draw);
  }, [source, type]);
}
