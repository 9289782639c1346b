import { useEffect } from '../lib/hooks.js';
import * as L from '../lib/leaflet.js';
import { isGoingOn } from '../logic/board.js';
import { live, now } from '../state/live.js';
import { sceneName } from './scene.js';

/** Draws each scene's circle and its count. @param {{current: L.Map | undefined}} map */
export function useSceneMarks(map) {
  const scenes = live.board.currentScenes(now()).filter((scene) => isGoingOn(scene, now()));
  useEffect(() => {
    const marks = L.layerGroup(scenes.flatMap((scene) => {
      const middle = L.latLng(scene.latitude, scene.longitude);
      const html = Object.assign(document.createElement('span'), { textContent: sceneName(scene) });
      return [
        L.circle(middle, { radius: scene.radiusMeters, className: `scene-area ${scene.state}`, interactive: false }),
        L.marker(middle, { icon: L.divIcon({ html, className: 'scene-name', iconSize: [0, 0] }), keyboard: false, interactive: false }),
      ];
    })).addTo(/** @type {L.Map} */ (map.current));
    return () => void marks.remove();
  }, [scenes.map((scene) => `${scene.id} ${sceneName(scene)}`).join()]);
}
