/** @import { Call } from '../types.js' */
import { useEffect } from '../lib/hooks.js';
import * as L from '../lib/leaflet.js';
import { live } from '../state/live.js';
import { useUpdates } from '../ui/updates.js';
import * as words from '../words.js';

const MOST_DRAWN = 200;

/** Marks the other live calls. A tower is no caller's place. @param {{current: L.Map | undefined}} map @param {string} shownId */
export function useOtherCalls(map, shownId) {
  useUpdates(live);
  const others = live.board.liveCalls().filter((call) => call.id !== shownId).flatMap(markOf).slice(0, MOST_DRAWN);
  useEffect(() => {
    const marks = L.layerGroup(others.map(({ at, title }) => L.marker(at, {
      icon: L.divIcon({ html: document.createElement('div'), className: 'other-call', iconSize: [14, 14] }),
      title,
      keyboard: false,
    }))).addTo(/** @type {L.Map} */ (map.current));
    return () => void marks.remove();
  }, [JSON.stringify(others)]);
}

/** @param {Call} call @returns {{at: L.LatLngTuple, title: string}[]} */
function markOf({ caller, place }) {
  const { latitude, longitude } = caller.positionIsOwn ? caller : place ?? {};
  return latitude === undefined || longitude === undefined
    ? []
    : [{ at: [latitude, longitude], title: `Another live call: ${words.number(caller.callbackNumber)}` }];
}
