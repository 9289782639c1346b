// What the fix is drawn on: the centre's tiles, its GeoJSON, or with neither a plain grid.
import * as L from '../lib/leaflet.js';
import { get } from '../state/api.js';

const MOST_SHAPES = 1500;
const MOST_NAMES = 14;

/** @typedef {{feature: any, bounds: L.LatLngBounds, name: string}} Shape */
/** @typedef {{tiles?: string, credit?: string, shapes: Shape[]}} Backdrop */

/** @type {Promise<Backdrop> | undefined} */
let fetched;

async function fetchBackdrop() {
  const source = await get('/map');
  /** @type {any[]} */
  const features = source.hasFeatures ? (await get('/map/features')).features : [];
  const shapes = features.flatMap((feature) => {
    const points = numbersOf(feature?.geometry);
    const name = Object.entries(feature?.properties ?? {}).find(([key]) => /^(full_?)?name$|^label$/i.test(key))?.[1];
    return points.length === 0 ? [] : [{ feature, bounds: L.latLngBounds(points), name: String(name ?? '') }];
  });
  return { ...source, shapes };
}

/** @param {any} geometry @returns {L.LatLngTuple[]} */
function numbersOf(geometry) {
  /** @param {any} part @returns {L.LatLngTuple[]} */
  const walk = (part) => (typeof part[0] === 'number' ? [[part[1], part[0]]] : part.flatMap(walk));
  return geometry?.geometries?.flatMap(numbersOf) ?? walk(geometry?.coordinates ?? []);
}

/** Gives the function that stops it. @param {L.Map} map */
export function drawBackdrop(map) {
  let wanted = true;
  fetched ??= fetchBackdrop();
  fetched.then((backdrop) => wanted && draw(map, backdrop), () => (fetched = undefined));
  return () => {
    wanted = false;
    map.off('moveend');
  };
}

/** @param {L.Map} map @param {Backdrop} backdrop */
function draw(map, { tiles, credit, shapes }) {
  if (tiles) {
    L.tileLayer(tiles, { maxZoom: 19 }).addTo(map);
  }
  if (credit) {
    // Leaflet takes a credit as markup.
    const escaped = credit.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
    L.control.attribution({ prefix: false }).addAttribution(escaped).addTo(map);
  }
  map.getContainer().classList.toggle('drawn', shapes.length > 0);
  map.createPane('backdrop').style.zIndex = '300';
  const layers = L.layerGroup().addTo(map);
  // A county's file has far more than a browser can draw at once.
  const redraw = () => {
    const inSight = shapes.filter((shape) => shape.bounds.intersects(map.getBounds()));
    const drawn = inSight.length > MOST_SHAPES ? largestFirst(inSight).slice(0, MOST_SHAPES) : inSight;
    layers.clearLayers();
    drawn.forEach((shape) => layers.addLayer(outline(shape)));
    names(map, largestFirst(drawn)).forEach((name) => layers.addLayer(name));
  };
  map.on('moveend', redraw);
  redraw();
}

/** @param {Shape[]} shapes */
function largestFirst(shapes) {
  /** @param {Shape} shape */
  const size = ({ bounds }) => bounds.getEast() - bounds.getWest() + bounds.getNorth() - bounds.getSouth();
  return [...shapes].sort((a, b) => size(b) - size(a));
}

/** @param {Shape} shape */
function outline({ feature }) {
  const kind = /^(water|park|building|major)$/.exec(feature.properties?.kind)?.[0] ?? '';
  const className = `${feature.geometry.type.includes('Line') ? 'way' : 'area'} ${kind}`;
  const options = { pane: 'backdrop', interactive: false, className };
  return L.geoJSON(feature, { ...options, pointToLayer: (_, at) => L.circleMarker(at, { ...options, radius: 3 }) });
}

/** Names lie along their streets, and give way to each other and to the fix. @param {L.Map} map @param {Shape[]} shapes */
function names(map, shapes) {
  const middle = map.getSize().divideBy(2);
  const taken = [L.bounds(middle.subtract([22, 22]), middle.add([22, 22]))];
  const frame = L.bounds([0, 0], map.getSize());
  /** @type {Map<string, L.Marker>} */
  const placed = new Map();
  for (const shape of shapes.filter((each) => each.name)) {
    if (placed.size === MOST_NAMES || placed.has(shape.name)) {
      continue;
    }
    const spot = spotsFor(map, shape).map(({ at, angle }) => {
      const half = 3.6 * shape.name.length;
      const reach = L.point(Math.abs(half * Math.cos(angle)) + 9, Math.abs(half * Math.sin(angle)) + 9);
      return { at, angle, box: L.bounds(at.subtract(reach), at.add(reach)) };
    }).find(({ box }) => frame.contains(box) && !taken.some((other) => other.overlaps(box)));
    if (spot) {
      const text = Object.assign(document.createElement('span'), { textContent: shape.name, ariaHidden: 'true' });
      text.style.rotate = `${spot.angle}rad`;
      const icon = L.divIcon({ html: text, className: 'map-name', iconSize: [0, 0] });
      taken.push(spot.box);
      placed.set(shape.name, L.marker(map.containerPointToLatLng(spot.at), { icon, keyboard: false, interactive: false }));
    }
  }
  return [...placed.values()];
}

/** Where a name could go, nearest the middle first. @param {L.Map} map @param {Shape} shape */
function spotsFor(map, { feature, bounds }) {
  if (!feature.geometry.type.includes('Line')) {
    const isWorthNaming = feature.geometry.type !== 'Point' || map.getZoom() >= 17;
    return isWorthNaming ? [{ at: map.latLngToContainerPoint(bounds.getCenter()), angle: 0 }] : [];
  }
  /** @type {number[][][]} */
  const lines = feature.geometry.type === 'LineString' ? [feature.geometry.coordinates] : feature.geometry.coordinates;
  const middle = map.getSize().divideBy(2);
  return lines.flatMap((line) => {
    const points = line.map(([east, north]) => map.latLngToContainerPoint([north, east]));
    return points.slice(1).flatMap((to, at) => {
      const step = to.subtract(points[at]);
      const count = Math.min(200, Math.ceil(to.distanceTo(points[at]) / 30));
      return Array.from({ length: count }, (_, part) =>
        ({ at: points[at].add(step.multiplyBy((part + 0.5) / count)), angle: Math.atan(step.y / step.x) }));
    });
  }).sort((a, b) => a.at.distanceTo(middle) - b.at.distanceTo(middle));
}
