const NOTICE_MILLIS = 12_000;

/** Why the last button or key did nothing. */
class Notice extends EventTarget {
  text = '';
  #timer = 0;

  /** @param {string} text With none, the notice goes. */
  show(text) {
    this.text = text;
    clearTimeout(this.#timer);
    this.#timer = text ? setTimeout(() => this.show(''), NOTICE_MILLIS) : 0;
    this.dispatchEvent(new Event('change'));
  }
}

export const notice = new Notice();
