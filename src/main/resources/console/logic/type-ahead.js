/**
 * Holds keys while the control that they are meant for is still being drawn, and then plays them in order.
 * Each wait must end within seconds, which bounds what is held.
 *
 * @template Key
 */
export class TypeAhead {
  isHolding = false;
  /** @type {Key[]} */
  #keys = [];
  /** @type {Promise<unknown> | undefined} */
  #wait;
  #play;

  /** @param {(key: Key) => Promise<unknown>} play It ends once the page has taken the key in, and may start a new wait. */
  constructor(play) {
    this.#play = play;
  }

  /** @param {Key} key */
  hold(key) {
    this.#keys.push(key);
  }

  /** @param {Promise<unknown>} ready */
  async holdUntil(ready) {
    this.#wait = ready;
    if (this.isHolding) {
      return;
    }
    this.isHolding = true;
    try {
      while (this.#wait || this.#keys.length > 0) {
        const wait = this.#wait;
        this.#wait = undefined;
        await (wait ?? this.#play(/** @type {Key} */ (this.#keys.shift())));
      }
    } finally {
      this.isHolding = false;
    }
  }
}
