/** @import { Call, Incident, Scene } from '../types.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { by, isGoingOn, ownCallIds } from '../logic/board.js';
import { incidentLink } from '../search/incidents.js';
import { act, path, post } from '../state/api.js';
import { KEYS } from '../state/keys.js';
import { clock, live, now } from '../state/live.js';
import { may } from '../state/session.js';
import { button, panel, row, tag } from '../ui/controls.js';
import { Confirmed } from '../ui/dialog.js';
import { Input, lineForm } from '../ui/form.js';
import { icon } from '../ui/icons.js';
import { useUpdates } from '../ui/updates.js';
import * as words from '../words.js';

const MOST_OFFERED = 30;

/** The scene that a call is from, or that an incident has. @param {Call | undefined} call @param {Incident | undefined} incident */
export function sceneOf(call, incident) {
  return live.board.currentScenes(now()).find(({ id }) => id === (incident?.sceneId ?? call?.scene?.id));
}

/** @param {Scene} scene */
export function sceneName({ state, calls }) {
  return `${state === 'SUGGESTED' ? 'Possible scene' : 'Scene'}: ${words.count(calls, 'call')}`;
}

/** For the pop. @param {Call | undefined} call @param {Incident | undefined} incident */
export function sceneLine(call, incident) {
  const scene = sceneOf(call, incident);
  const whose = live.board.incidents.get(scene?.incidentId ?? '');
  const apart = whose && call?.incidentId && call.incidentId !== whose.id;
  return scene && h('p', { class: 'scene-line' }, icon('pin'), h('span', null,
    h('b', null, sceneName(scene)), ` within ${words.distance(scene.radiusMeters)}`,
    whose && ` · ${whose.typeCode} ${whose.number}`, apart && ' · This call keeps its own incident.'));
}

/** @param {Call} call */
export function sceneTag({ scene }) {
  return scene?.part === 'JOINED' && tag('plain', 'Scene');
}

/** @param {Scene} scene @param {Incident} incident */
function isFrom(scene, incident) {
  return ownCallIds(incident).some((id) => live.board.calls.get(id)?.scene?.id === scene.id);
}

/** The incidents that could be a scene's: its own calls' first, and of those, one that a person opened. @param {Scene} scene */
function candidates(scene) {
  const { board } = live;
  const domestic = board.settings.typeCodes.filter((it) => it.protects).map((it) => it.code);
  const open = board.openIncidents().filter((it) => !it.sealed && !domestic.includes(it.typeCode) && !sceneOf(undefined, it));
  const needsCare = (/** @type {Incident} */ it) => it.callIds.some((id) => board.calls.get(id)?.risk.atRisk);
  const own = open.filter((it) => isFrom(scene, it)).sort(by((it) => `${Number(needsCare(it))} ${Number(!it.openedBy)} ${it.openedAt}`));
  const others = open.filter((it) => it.openedBy && !own.includes(it)).sort(by((it) => it.openedAt)).reverse();
  return [...own.slice(0, MOST_OFFERED), ...others.slice(0, MOST_OFFERED)];
}

/** @param {{call: Call | undefined, incident: Incident | undefined}} props */
export function ScenePanel({ call, incident }) {
  const scene = sceneOf(call, incident);
  useUpdates(scene && clock, 'second');
  return scene && panel({ title: sceneName(scene), class: `scene ${scene.state}`, aside: !isGoingOn(scene, now()) && tag('plain', 'Ended') },
    scene.state === 'SUGGESTED' ? h(Suggestion, { key: scene.id, scene }) : confirmed(scene, call, incident));
}

/** @param {{scene: Scene}} props */
function Suggestion({ scene }) {
  const [picked, setPicked] = useState('');
  const offered = candidates(scene);
  // Another call's incident is the choice only once someone has picked it.
  const chosen = offered.find(({ id }) => id === picked) ?? offered.find((it) => isFrom(scene, it));
  const options = new Map(offered.map((it) => [it.id, `${it.typeCode} ${it.number} · ${it.openedBy ? it.text.slice(0, 40) : words.incidentPlace(it) ?? 'No place'}`]));
  const field = { name: 'incident', label: 'Its incident', options: chosen ? options : new Map([['', 'Choose, or open one first'], ...options]) };
  return [
    h('p', null, 'If they are about one event, its hang-ups join one incident and are rung back last.'),
    may('KEEP_INCIDENTS') && [
      h(Input, { field, value: chosen?.id ?? '', onValue: setPicked }),
      row(button('Confirm the scene', () => act(path`/scenes/${scene.id}/confirm`, { incidentId: chosen?.id }),
        { key: KEYS.confirmScene, look: 'primary', disabled: !chosen })),
    ],
  ];
}

/** @param {Scene} scene @param {Call | undefined} call @param {Incident | undefined} incident */
function confirmed(scene, call, incident) {
  const route = path`/scenes/${scene.id}`;
  const owed = scene.callbacksOwed === 0 ? 'None of them is owed a callback.' : `${words.count(scene.callbacksOwed, 'callback')} to go, after all others.`;
  return [
    h('p', null, `${scene.joined} joined. ${owed}`),
    may('TAKE_CALLS') && scene.callbacksOwed > 0
      && lineForm(`decline ${scene.id}`, 'Why not', 'Decline the rest', (reason) => post(`${route}/decline`, { reason }), KEYS.declineRest),
    row(
      scene.incidentId && scene.incidentId !== incident?.id && incidentLink(scene.incidentId, 'Open its incident'),
      may('TAKE_CALLS') && call?.scene?.part === 'JOINED' && button('Not this event', () => act(path`/calls/${call.id}/leave-scene`)),
      may('KEEP_INCIDENTS') && isGoingOn(scene, now()) && h(Confirmed, {
        label: 'End',
        warning: 'Further hang-ups from there will open their own incidents. The scene’s incident and its callbacks stay.',
        onConfirm: () => post(`${route}/end`),
      })),
  ];
}
