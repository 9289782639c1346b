/** @import { Call, Caller } from '../types.js' */
import { useEffect, useRef } from '../lib/hooks.js';
import * as L from '../lib/leaflet.js';
import { h, render } from '../lib/preact.js';
import { useSceneMarks } from '../places/scene-marks.js';
import { icon } from '../ui/icons.js';
import * as words from '../words.js';
import { drawBackdrop } from './backdrop.js';
import { useOtherCalls } from './other-calls.js';

/** The least that the map shows around a fix, so that the nearest crossing is in sight. */
const LEAST_METERS = 260;

/** @typedef {{at: L.LatLng, meters: number, own: boolean, tower: boolean, byCounty?: boolean}} Fix One that is neither marks a fixed line's address. */

/** @param {Caller | undefined} caller @returns {Fix[]} */
function fixOf(caller) {
  if (caller?.latitude === undefined || caller.longitude === undefined || caller.addressIsDefault) {
    return [];
  }
  const at = L.latLng(caller.latitude, caller.longitude);
  const own = Boolean(caller.positionIsOwn);
  const tower = !own && (caller.source === 'WIRELESS' || Boolean(caller.addressIsTower));
  return [{ at, meters: caller.uncertaintyMeters ?? 0, own, tower }];
}

/** Each place that the call has had, oldest first. @param {Call} call */
function fixesOf(call) {
  const fixes = [...call.trail.flatMap((entry) => fixOf(entry.caller)), ...fixOf(call.caller)]
    .filter((fix, at, all) => JSON.stringify(fix) !== JSON.stringify(all[at + 1]));
  const site = call.place?.fit === 'EXACT' && !fixes.some((fix) => fix.own) && call.place.address;
  return site ? [{ at: L.latLng(site.latitude, site.longitude), meters: 0, own: false, tower: false, byCounty: true }] : fixes;
}

/** @param {Call} call */
export function mapPanel(call) {
  const fixes = fixesOf(call);
  return h('section', { class: 'panel map-panel', 'aria-label': 'Map' },
    fixes.length > 0 && h(FixMap, { fixes, callId: call.id }),
    h('p', { class: 'caption' }, icon(fixes.at(-1)?.tower ? 'tower' : 'pin'), caption(call, fixes)));
}

/** What the map shows, for whoever cannot see it or must read it out. @param {Call} call @param {Fix[]} fixes */
function caption(call, fixes) {
  const last = fixes.at(-1);
  if (!last) {
    return call.lookup === 'PENDING' ? 'Waiting for the location.' : 'No coordinates came with this call.';
  }
  const where = words.coordinates(last.at.lat, last.at.lng);
  if (!last.own && !last.tower) {
    return last.byCounty ? `The county’s map puts the address at ${where}.` : `The record gives ${where}.`;
  }
  if (last.tower) {
    return `The tower is at ${where}. The caller may be anywhere in its range.`;
  }
  const before = fixes.filter((fix) => fix.own).at(-2);
  const moved = before && before.at.distanceTo(last.at);
  return where + (last.meters ? `, within ${words.distance(last.meters)}.` : '.')
    + (before && moved ? ` Moved ${words.distance(moved)} ${bearing(before.at, last.at)}.` : '');
}

/** @param {L.LatLng} from @param {L.LatLng} to */
function bearing(from, to) {
  const angle = Math.atan2((to.lng - from.lng) * Math.cos((from.lat * Math.PI) / 180), to.lat - from.lat);
  const points = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];
  return points.at(Math.round(angle / (Math.PI / 4)));
}

/** @param {{fixes: Fix[], callId: string}} props */
function FixMap({ fixes, callId }) {
  const box = useRef(/** @type {HTMLDivElement | null} */ (null));
  const map = useRef(/** @type {L.Map | undefined} */ (undefined));
  useEffect(() => {
    const element = /** @type {HTMLElement} */ (box.current);
    const made = L.map(element, { attributionControl: false, zoomAnimation: false, zoomSnap: 0.5, maxZoom: 19 });
    map.current = made.setView(fixes[0].at, 15);
    L.control.scale().addTo(made);
    const stopDrawing = drawBackdrop(made);
    const resized = new ResizeObserver(() => made.invalidateSize());
    resized.observe(element);
    return () => {
      resized.disconnect();
      stopDrawing();
      made.remove();
    };
  }, []);
  useEffect(() => {
    const shown = /** @type {L.Map} */ (map.current);
    const marks = L.layerGroup(marksOf(fixes)).addTo(shown);
    const last = fixes[fixes.length - 1];
    const bounds = last.at.toBounds(Math.max(LEAST_METERS, 2.2 * last.meters));
    fixes.filter((fix) => fix.own && last.own).forEach((fix) => bounds.extend(fix.at.toBounds(80)));
    shown.fitBounds(bounds, { animate: false });
    return () => void marks.remove();
  }, [JSON.stringify(fixes)]);
  useOtherCalls(map, callId);
  useSceneMarks(map);
  return h('div', { class: 'map', ref: box, role: 'group', 'aria-label': 'Map. Arrow keys move it, and + and - zoom.' });
}

/** @param {Fix[]} fixes */
function marksOf(fixes) {
  const last = fixes[fixes.length - 1];
  const own = fixes.filter((fix) => fix.own);
  return [
    L.circle(last.at, { radius: last.meters, className: last.tower ? 'range' : 'radius', interactive: false }),
    L.polyline(own.map((fix) => fix.at), { className: 'trail', interactive: false }),
    ...fixes.map((fix) => {
      const element = document.createElement('div');
      render(fix.tower ? icon('tower') : fix.own && fix !== last && String(own.indexOf(fix) + 1), element);
      const [className, size] = fix.tower ? ['tower', 36] : [fix === last ? 'fix' : 'earlier-fix', 20];
      const shape = L.divIcon({ html: element, className, iconSize: [size, size] });
      return L.marker(fix.at, { icon: shape, keyboard: false, interactive: false, zIndexOffset: fix === last ? 500 : 0 });
    }),
  ];
}
