/** @import { Field } from '../ui/form.js' */
import { live } from '../state/live.js';

/**
 * A choice from the centre's list of types, which says which of them protect a caller.
 *
 * @param {Omit<Field, 'name' | 'options'>} field Its value may be a code from outside the list, since the API takes any.
 * @returns {Field}
 */
export function typeCodeField(field) {
  const listed = live.board.settings.typeCodes.map(({ code, protects }) => [code, protects ? `${code} (protects: holds callbacks)` : code]);
  const value = field.value ?? '';
  const first = listed.some(([code]) => code === value) ? [] : [[value, value || 'Choose a type']];
  return { ...field, name: 'typeCode', value, required: true, options: new Map(/** @type {[string, string][]} */ ([...first, ...listed])) };
}
