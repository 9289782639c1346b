const PITCHES = [880, 1175, 1480];
const NOTE_SECONDS = 0.14;
const LOUDNESS = 0.2;

/** The console's one sound. A browser allows none until a key or a click, and 'change' says when it does. */
class Chime extends EventTarget {
  /** @type {AudioContext | undefined} */
  #audio;

  constructor() {
    super();
    for (const type of ['keydown', 'pointerdown']) {
      addEventListener(type, () => this.#audio?.state === 'suspended' && this.#audio.resume(), { capture: true, passive: true });
    }
  }

  isBlocked() {
    return this.#audio?.state === 'suspended' && !navigator.userActivation?.hasBeenActive;
  }

  /** @param {number} notes */
  play(notes) {
    const audio = this.#audio ?? this.#open();
    // Notes that were blocked would all sound at the first key.
    if (this.isBlocked()) {
      return;
    }
    PITCHES.slice(0, notes).forEach((frequency, at) => {
      const start = audio.currentTime + at * NOTE_SECONDS;
      const tone = new OscillatorNode(audio, { frequency });
      const level = new GainNode(audio);
      level.gain.setValueAtTime(LOUDNESS, start).exponentialRampToValueAtTime(0.001, start + 2 * NOTE_SECONDS);
      tone.connect(level).connect(audio.destination);
      tone.start(start);
      tone.stop(start + 2 * NOTE_SECONDS);
    });
  }

  #open() {
    const tell = () => this.dispatchEvent(new Event('change'));
    this.#audio = new AudioContext();
    this.#audio.addEventListener('statechange', tell);
    tell();
    return this.#audio;
  }
}

export const chime = new Chime();
