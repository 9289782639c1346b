import { h } from '../lib/preact.js';

/** Strokes on a grid of 24. */
const STROKES = {
  back: 'M9 5 4 10l5 5M4 10h11a5 5 0 0 1 0 10h-3',
  phone: 'M5 3h4l2 5-2.5 2a12 12 0 0 0 5.5 5.5l2-2.5 5 2v4a2 2 0 0 1-2 2A17 17 0 0 1 3 5a2 2 0 0 1 2-2',
  mobile: 'M8 2h8a2 2 0 0 1 2 2v16a2 2 0 0 1-2 2H8a2 2 0 0 1-2-2V4a2 2 0 0 1 2-2M11 18h2',
  message: 'M5 4h14a2 2 0 0 1 2 2v9a2 2 0 0 1-2 2h-8l-5 4v-4H5a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2M8 9h8M8 12.5h5',
  home: 'M3 11l9-8 9 8M5 10v11h14V10M10 21v-6h4v6',
  building: 'M5 21V3h14v18M3 21h18M9 7h1m4 0h1M9 11h1m4 0h1M9 15h1m4 0h1',
  globe: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18',
  tower: 'M12 9 7 22M12 9l5 13M9 18h6M8.5 11a5 5 0 0 1 0-7M15.5 4a5 5 0 0 1 0 7M5.5 13a9 9 0 0 1 0-11M18.5 2a9 9 0 0 1 0 11',
  pin: 'M12 22c-4-4-7-8-7-12a7 7 0 0 1 14 0c0 4-3 8-7 12M12 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4',
  warning: 'M12 3 2 21h20zM12 10v5M12 18v.01',
  question: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M9.5 9.5a2.5 2.5 0 1 1 3.5 2.3c-.7.4-1 .9-1 1.7M12 17v.01',
  info: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 11v5M12 8v.01',
  check: 'M4 13l5 5L20 7',
  cross: 'M6 6l12 12M18 6 6 18',
  pause: 'M8 5v14M16 5v14',
  play: 'M7 4v16l13-8z',
  stop: 'M6 6h12v12H6z',
  clock: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7v5l3 2',
  keyboard: 'M3 6h18v12H3zM7 10h.01M11 10h.01M15 10h2M8 14h8',
  sun: 'M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8M12 2v2M12 20v2M2 12h2M20 12h2M5 5l1.5 1.5M17.5 17.5 19 19M5 19l1.5-1.5M17.5 6.5 19 5',
  moon: 'M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5',
  person: 'M12 3a4 4 0 1 0 0 8 4 4 0 0 0 0-8M4 21a8 7 0 0 1 16 0',
  bell: 'M6 17V10a6 6 0 0 1 12 0v7l2 2H4zM10 22h4',
  again: 'M20 4v5h-5M20 9a8.5 8.5 0 1 0 .5 5',
  download: 'M12 3v12M7 10l5 5 5-5M4 21h16',
};

/** @typedef {keyof typeof STROKES} IconName */

/** It always stands beside words. @param {IconName} name */
export function icon(name) {
  return h('svg', { class: 'icon', viewBox: '0 0 24 24', 'aria-hidden': 'true' }, h('path', { d: STROKES[name] }));
}
