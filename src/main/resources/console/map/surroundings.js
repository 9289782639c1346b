/** @import { Api } from '../types.js' */
import { h } from '../lib/preact.js';
import { tag } from '../ui/controls.js';
import * as words from '../words.js';
import { fitTag } from './place-input.js';

/** @typedef {Api['Surroundings']} Surroundings */
/** @typedef {Api['SurroundingsSite']} Site */

const ROLES = { PSAP: 'Centre', POLICE: 'Police', FIRE: 'Fire', EMS: 'Ambulance' };

/** G1: what is near the place, and who answers for it. @param {Surroundings | undefined} place */
export function surroundings(place) {
  if (!place) {
    return undefined;
  }
  const { fit, address, near = [], crossing, agencies = [] } = place;
  const [nearest, ...others] = near;
  const isAllAli = agencies.every(({ basis }) => basis === 'ALI');
  return h('div', { class: 'surroundings' },
    h('p', null,
      fitTag(fit),
      fit === 'SIMILAR' && address && fact('Closest match', address.text),
      place.farFromAddresses && tag('caution', 'Far from any address', 'question'),
      nearest && fact(place.farFromAddresses ? 'Nearest' : 'Phone is near', h('b', null, away(nearest)),
        others.map((site) => ` · ${away(site, nearest)}`)),
      crossing && fact('Crossing', away(crossing, crossing))),
    h('p', null,
      place.outsideBoundaries && tag('caution', 'Outside the county’s boundaries', 'question'),
      place.transferTo && tag('caution', 'Another centre’s area', 'warning'),
      isAllAli && agencies.length > 0 && tag('plain', 'From ALI'),
      Object.entries(ROLES).map(([role, label]) => {
        const named = agencies.filter((agency) => agency.role === role);
        const isAli = !isAllAli && named[0]?.basis === 'ALI';
        return named.length > 0 && fact(isAli ? `${label} (ALI)` : label, named.map(({ name, basis }, at) =>
          [at > 0 && ' or ', basis === 'CIRCLE' ? h('i', null, `perhaps ${name}`) : name]));
      })));
}

/** @param {string} label @param {...import('../lib/preact.js').ComponentChildren} value */
function fact(label, ...value) {
  return h('span', null, h('span', { class: 'soft' }, label, ' '), ...value);
}

/** It leaves out what the site before it has said. @param {Site} site @param {Site} [before] */
function away(site, before) {
  const local = before && site.community === before.community ? site.text.replace(`, ${site.community}`, '') : site.text;
  const isSameStreet = site.houseNumber && before?.text.slice(before.houseNumber?.length) === site.text.slice(site.houseNumber.length);
  return `${isSameStreet ? site.houseNumber : local} (${site.estimated ? 'estimated, ' : ''}${words.distance(site.distanceMeters ?? 0)})`;
}
