import { post } from '../state/api.js';

/** Under the 1 MB that many proxies allow. */
const PART_BYTES = 1_000_000;

/** @param {File} file @param {(offset: number) => string} routeAt @param {(offset: number) => void} onProgress */
export async function sendInParts(file, routeAt, onProgress) {
  for (let offset = 0; offset < file.size; offset += PART_BYTES) {
    onProgress(offset);
    await post(routeAt(offset), file.slice(offset, offset + PART_BYTES));
  }
}
