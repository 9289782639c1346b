/** @import { ComponentChildren } from '../lib/preact.js' */
/** @import { Field } from './form.js' */
import { useState } from '../lib/hooks.js';
import { h } from '../lib/preact.js';
import { panel } from './controls.js';
import { Form, useDraft } from './form.js';

/**
 * A form above its results. The terms are kept out of the address, and so out of the browser's history.
 *
 * @param {{title: string, fields: Field[], results: (terms: Record<string, string>, version: number) => ComponentChildren}} props
 */
export function Search({ title, fields, results }) {
  const [terms, setTerms] = useDraft(`sought ${title}`);
  const [version, setVersion] = useState(0);
  /** @param {Record<string, string>} values */
  const onSubmit = (values) => {
    setTerms(values);
    setVersion(version + 1);
  };
  return panel({ title }, h(Form, { id: `search ${title}`, fields, keep: true, submit: 'Search', onSubmit }), results(terms, version));
}
