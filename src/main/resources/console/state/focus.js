import { Focus } from '../logic/focus.js';

export const focus = new Focus({
  focused: () => (document.activeElement instanceof HTMLElement && document.activeElement !== document.body ? document.activeElement : undefined),
  find: (place) => /** @type {HTMLElement | null} */ (document.querySelector(`[data-place="${CSS.escape(place)}"]`)) ?? undefined,
});

/** The field that has the focus, if one has. */
export function focusedField() {
  const focused = document.activeElement;
  const isField = focused instanceof HTMLTextAreaElement
    || (focused instanceof HTMLInputElement && !['checkbox', 'radio', 'range', 'file'].includes(focused.type));
  return isField ? focused : undefined;
}

export function keepFocus() {
  // A browser does not say why an element lost the focus. In the task of a click or a Tab, it was the person's doing.
  let byHand = false;
  const handMoves = () => {
    byHand = true;
    setTimeout(() => (byHand = false));
  };
  addEventListener('mousedown', handMoves, true);
  addEventListener('keydown', ({ key }) => key === 'Tab' && handMoves(), true);
  addEventListener('focusout', ({ relatedTarget }) => byHand && !relatedTarget && focus.release());
  addEventListener('focusin', () => focus.settle());
  addEventListener('hashchange', () => focus.release());
  // A place that is drawn again is back before any timer runs.
  new MutationObserver(() => focus.settle() || (focus.place && setTimeout(() => focus.settle() || focus.release())))
    .observe(document.body, { childList: true, subtree: true });
}
