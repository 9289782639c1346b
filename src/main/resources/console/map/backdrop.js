/** @import { Api } from '../types.js' */
// What the fix is drawn on: the centre's tiles, its GeoJSON and the county's roads, or with none of them a plain grid.
import * as L from '../lib/leaflet.js';
import { get, withQuery } from '../state/api.js';

const MOST_SHAPES = 1500;
const MOST_NAMES = 14;
const MOST_NUMBERS = 150;
/** Further out, house numbers would hide the roads. */
const NUMBERS_FROM_ZOOM = 16;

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
  fetched.then((backdrop) => wanted && draw(map, backdrop, () => wanted), () => (fetched = undefined));
  return () => {
    wanted = false;
    map.off('moveend');
  };
}

/** @param {L.Map} map @param {Backdrop} backdrop @param {() => boolean} isWanted */
function draw(map, { tiles, credit, shapes }, isWanted) {
  if (tiles) {
    L.tileLayer(tiles, { maxZoom: 19 }).addTo(map);
  }
  if (credit) {
    // Leaflet takes a credit as markup.
    const escaped = credit.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
    L.control.attribution({ prefix: false }).addAttribution(escaped).addTo(map);
  }
  map.createPane('backdrop').style.zIndex = '300';
  const layers = L.layerGroup().addTo(map);
  /** @type {Api['CountyDrawing']} */
  let county = { roads: [], numbers: [] };
  // A county's file has far more than a browser can draw at once.
  const redraw = () => {
    const all = [...shapes, ...county.roads.map(shapeOfRoad)];
    const inSight = all.filter((shape) => shape.bounds.intersects(map.getBounds()));
    const drawn = inSight.length > MOST_SHAPES ? largestFirst(inSight).slice(0, MOST_SHAPES) : inSight;
    layers.clearLayers();
    drawn.forEach((shape) => layers.addLayer(outline(shape)));
    const middle = map.getSize().divideBy(2);
    const taken = [L.bounds(middle.subtract([12, 12]), middle.add([12, 12]))];
    [...names(map, largestFirst(drawn), taken), ...numbers(map, county.numbers, taken)].forEach((label) => layers.addLayer(label));
    map.getContainer().classList.toggle('drawn', all.length > 0);
  };
  const follow = () => {
    const box = map.getBounds();
    const sides = { south: box.getSouth(), west: box.getWest(), north: box.getNorth(), east: box.getEast() };
    redraw();
    // With no answer, what was drawn stays.
    get(withQuery('/map/drawing', Object.fromEntries(Object.entries(sides).map(([side, degrees]) => [side, degrees.toFixed(6)])))).then((found) => {
      if (isWanted() && map.getBounds().equals(box)) {
        county = found;
        redraw();
      }
    }, () => {});
  };
  map.on('moveend', follow);
  follow();
}

/** @param {Api['CountyRoad']} road @returns {Shape} */
function shapeOfRoad({ name, major, line }) {
  const geometry = { type: 'LineString', coordinates: line };
  return { feature: { type: 'Feature', properties: { kind: major ? 'major' : '' }, geometry }, bounds: L.latLngBounds(numbersOf(geometry)), name };
}

/** Those nearest the middle first, where there is room. @param {L.Map} map @param {Api['CountyNumber'][]} houses @param {L.Bounds[]} taken */
function numbers(map, houses, taken) {
  const middle = map.getSize().divideBy(2);
  return (map.getZoom() < NUMBERS_FROM_ZOOM ? [] : houses)
    .map(({ text, latitude, longitude }) => ({ text, at: map.latLngToContainerPoint([latitude, longitude]) }))
    .sort((a, b) => a.at.distanceTo(middle) - b.at.distanceTo(middle))
    .filter(({ text, at }) => {
      const reach = L.point(3.3 * text.length + 2, 6);
      const box = L.bounds(at.subtract(reach), at.add(reach));
      return !taken.some((other) => other.overlaps(box)) && taken.push(box);
    })
    .slice(0, MOST_NUMBERS)
    .map(({ text, at }) => label(map, at, text, 'map-number'));
}

/** @param {L.Map} map @param {L.Point} at @param {string} words @param {string} className */
function label(map, at, words, className, angle = 0) {
  const text = Object.assign(document.createElement('span'), { textContent: words, ariaHidden: 'true' });
  text.style.rotate = `${angle}rad`;
  return L.marker(map.containerPointToLatLng(at), { icon: L.divIcon({ html: text, className, iconSize: [0, 0] }), keyboard: false, interactive: false });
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

/** Names lie along their streets, and give way to each other and to the fix. @param {L.Map} map @param {Shape[]} shapes @param {L.Bounds[]} taken */
function names(map, shapes, taken) {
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
      taken.push(spot.box);
      placed.set(shape.name, label(map, spot.at, shape.name, 'map-name', spot.angle));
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
