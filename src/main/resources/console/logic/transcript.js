// Reads a call's transcript, which comes as short entries so that a keystroke is sent by itself.
/** @import { Call, TextEntry } from '../types.js' */

const BACKSPACE = '\b';
export const LOSS_MARK = '\uFFFD';

/** @typedef {{text: string, erased: boolean}} Run */
/** @typedef {{entry: TextEntry, runs: Run[]}} Turn A message, or a turn at the keys with its first entry. */

/** @type {WeakMap<TextEntry[], Turn[]>} */
const read = new WeakMap();

/** What was erased stays in its place, marked so. @param {TextEntry[]} entries @returns {Turn[]} */
export function turnsOf(entries) {
  const turns = read.get(entries) ?? readAfresh(entries);
  read.set(entries, turns);
  return turns;
}

/** @param {TextEntry[]} entries @returns {Turn[]} */
function readAfresh(entries) {
  /** @type {Turn[]} */
  const turns = [];
  /** The characters that a backspace can still reach. In real-time text, those of earlier turns too. @type {Record<string, Run[]>} */
  const standing = { RTT: [], TTY: [] };
  for (const entry of entries) {
    let turn = turns.at(-1);
    if (!turn || !entry.keys || !turn.entry.keys || turn.entry.carrier !== entry.carrier) {
      turn = { entry, runs: [] };
      turns.push(turn);
      standing.TTY = [];
    }
    for (const character of entry.keys ? entry.text : [entry.text]) {
      if (entry.keys && character === BACKSPACE) {
        Object.assign(standing[entry.carrier].pop() ?? {}, { erased: true });
      } else if (character) {
        const run = { text: character, erased: false };
        turn.runs.push(run);
        (entry.keys ? standing[entry.carrier] : []).push(run);
      }
    }
  }
  return turns.map(({ entry, runs }) => ({ entry, runs: joined(runs) }))
    .filter(({ entry, runs }) => runs.length > 0 || entry.picture || entry.refusal);
}

/** @param {Run[]} characters */
function joined(characters) {
  /** @type {Run[]} */
  const runs = [];
  for (const { text, erased } of characters) {
    const last = runs.at(-1);
    if (last?.erased === erased) {
      last.text += text;
    } else {
      runs.push({ text, erased });
    }
  }
  return runs;
}

/** The start of what the caller has written, for a list. @param {Pick<Call, 'transcript'>} call */
export function firstWords({ transcript }) {
  const words = turnsOf(transcript).filter(({ entry }) => entry.from === 'CALLER').slice(0, 5)
    .map(({ entry, runs }) => (entry.picture ? '[picture]' : runs.filter((run) => !run.erased).map((run) => run.text).join('')));
  return [...words.join(' ').trim().slice(0, 400)].slice(0, 160).join('');
}

/**
 * The characters of a line that Baudot lacks, and the line as it would go out. Accents are dropped without a word.
 *
 * @param {string} line @param {Record<string, string>} standIns From the server's own table.
 */
export function inBaudot(line, standIns) {
  const characters = [...line.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase()];
  const sent = characters.map((character) => standIns[character] ?? (character <= '~' ? character : '?'));
  return { lacks: [...new Set(characters.filter((character, at) => character !== sent[at]))], sent: sent.join('') };
}
