/** How the place of a row of choices begins. A digit acts there, so the focus never returns to one by itself. */
export const CHOICES = 'choices ';

/**
 * Keeps the focus in its place when the page changes round it. A place is named in data-place, so it is the same place
 * even when its element has been replaced. A 'change' event tells of each move.
 */
export class Focus extends EventTarget {
  /** Empty where the focus is in no named place. */
  place = '';
  /** @type {HTMLElement | undefined} */
  #element;
  #placeBefore = '';
  /** A place that was asked for before it was drawn. */
  #wanted = '';
  #page;

  /** @param {{focused: () => HTMLElement | undefined, find: (place: string) => HTMLElement | undefined}} page */
  constructor(page) {
    super();
    this.#page = page;
  }

  /** For whenever the focus or the page has changed. Says whether the focus is somewhere. */
  settle() {
    const wanted = this.#wanted && this.#page.find(this.#wanted);
    if (wanted) {
      this.#wanted = '';
      wanted.focus();
    } else if (!this.#page.focused() && this.#element) {
      this.#restore(this.#element);
    }
    const focused = this.#page.focused();
    if (focused && focused !== this.#element) {
      this.#enter(focused);
    }
    return focused !== undefined;
  }

  /** The person has left the place, or it is gone for good. */
  release() {
    this.#wanted = '';
    this.#enter(undefined);
  }

  /** Now, or as soon as it has been drawn. @param {string} place */
  moveTo(place) {
    this.#wanted = place;
    this.settle();
  }

  /** To where it was before it came here, or else nowhere. */
  moveBack() {
    const before = this.#placeBefore && this.#page.find(this.#placeBefore);
    if (before) {
      before.focus();
    } else {
      this.leave();
    }
  }

  /** Asks the field that has the focus to send what it holds. */
  finish() {
    this.dispatchEvent(new Event('finish'));
  }

  leave() {
    this.release();
    this.#page.focused()?.blur();
  }

  /** @param {HTMLElement} lost */
  #restore(lost) {
    const successor = lost.isConnected ? lost : this.place && this.#page.find(this.place);
    if (successor) {
      const { selectionStart, selectionEnd } = /** @type {HTMLInputElement} */ (lost);
      successor.focus();
      if (typeof selectionStart === 'number') {
        /** @type {HTMLInputElement} */ (successor).setSelectionRange?.(selectionStart, selectionEnd);
      }
    }
  }

  /** @param {HTMLElement | undefined} element */
  #enter(element) {
    const place = element?.closest('[data-place]')?.getAttribute('data-place') ?? '';
    this.#element = element;
    if (place !== this.place) {
      this.#placeBefore = this.place.startsWith(CHOICES) ? this.#placeBefore : this.place;
      this.place = place;
      this.dispatchEvent(new Event('change'));
    }
  }
}
