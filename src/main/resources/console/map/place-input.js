/** @import { Api } from '../types.js' */
import { useEffect, useId, useLayoutEffect, useRef, useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { get, withQuery } from '../state/api.js';
import { focus } from '../state/focus.js';
import { tag } from '../ui/controls.js';
import { useUpdates } from '../ui/updates.js';
import * as words from '../words.js';

const PATIENCE_MILLIS = 3000;
const LONGEST_ASKED = 400;
const IN_SIGHT = 3;

/** @typedef {Api['PlaceSuggestions'] & {text: string}} Answer */

/**
 * G3: a field that suggests the county's places at each key. Only the arrow keys or a click choose one, so Enter by
 * itself always sends what was typed.
 *
 * @param {{value: string, 'data-place'?: string} & Record<string, unknown>} props As for an input.
 */
export function PlaceInput(props) {
  const { value } = props;
  const id = useId();
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [answer, setAnswer] = useState(/** @type {Answer | undefined} */ (undefined));
  const [active, setActive] = useState(-1);
  const [isTyping, setTyping] = useState(false);
  useUpdates(focus);
  useEffect(() => {
    let wanted = true;
    if (value.trim()) {
      // With no answer there are no suggestions, and typing goes on.
      get(withQuery('/map/suggestions', { text: value.slice(0, LONGEST_ASKED) }), PATIENCE_MILLIS)
        .then((found) => wanted && setAnswer({ ...found, text: value }), () => wanted && setAnswer(undefined));
    }
    return () => void (wanted = false);
  }, [value]);

  const isCurrent = answer?.text === value;
  const isOpen = isTyping && document.activeElement === input.current && Boolean(value.trim());
  const items = isOpen ? answer?.items.filter(({ text }) => text !== value) ?? [] : [];
  const chosen = items[active];
  // On a small screen the list runs past the foot, and Enter must not take a place that was never seen.
  useLayoutEffect(() => {
    document.getElementById(`${id}-${Math.max(active, Math.min(items.length, IN_SIGHT) - 1)}`)?.scrollIntoView({ block: 'nearest' });
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [active, items.length]);

  /** @param {Api['PlaceSuggestion']} item */
  const choose = ({ text }) => {
    const field = /** @type {HTMLInputElement} */ (input.current);
    field.value = text;
    field.dispatchEvent(new Event('input', { bubbles: true }));
    setTyping(false);
  };
  /** @param {KeyboardEvent} event */
  const onKeyDown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: chosen ? -1 : 0 }[event.key];
    if (event.altKey || items.length === 0) {
      return;
    }
    if (step) {
      // A list that is still that of the key before would change under the arrow.
      setActive(isCurrent ? Math.min(items.length - 1, active + step) : -1);
    } else if (event.key === 'Enter' && chosen) {
      choose(chosen);
    } else {
      setTyping(event.key !== 'Enter');
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  };
  // After the field's own handler: a redraw before that would put the old value back.
  const onInput = () => {
    setActive(-1);
    setTyping(true);
  };

  return h('div', { class: 'place-input', onInput },
    h('input', {
      ...props, ref: input, onKeyDown, onBlur: () => setTyping(false),
      role: 'combobox', 'aria-autocomplete': 'list', 'aria-expanded': items.length > 0, 'aria-controls': `${id}-list`,
      'aria-activedescendant': chosen && `${id}-${active}`,
    }),
    h('ul', { id: `${id}-list`, role: 'listbox', 'aria-label': 'Places', hidden: items.length === 0 }, items.map((item, at) =>
      h('li', {
        id: `${id}-${at}`, key: item.text, role: 'option', 'aria-selected': item === chosen,
        // The field keeps the focus.
        onMouseDown: (/** @type {Event} */ event) => event.preventDefault(),
        onClick: (/** @type {Event} */ event) => {
          event.preventDefault();
          choose(item);
        },
      }, h('span', null, item.text), h('small', null, words.named(item.kind))))),
    isCurrent && items.length === 0 && fitTag(answer?.fit));
}

/** A place that the county lacks is flagged, and never refused. @param {Api['Surroundings']['fit']} fit */
export function fitTag(fit) {
  return (fit === 'NONE' && tag('caution', 'Not on the county’s map', 'question'))
    || (fit === 'SEVERAL' && tag('caution', 'Several such places: ask which', 'question'))
    || (fit === 'SIMILAR' && tag('caution', 'Not as the county’s map has it', 'question'));
}
