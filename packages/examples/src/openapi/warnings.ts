// Whatever the client will not do as the document says gets a warning.
import { type Spec, targetOf } from './document.js';

export type Warn = (text: string) => void;

/** Gives each warning once, under the title of its operation or type. */
export function warnerFor(title: string): Warn {
  const given = new Set<string>();
  return (text) => {
    if (!given.has(text)) console.warn(`${title}: ${text}`);
    given.add(text);
  };
}

/** Keywords that a type could partly say, but that this example passes over. */
const IGNORED = ['prefixItems', 'patternProperties', 'if', 'dependentSchemas', '$dynamicRef'];

/** Warns where the type of a schema, a body or a response will say less than the document does. */
export function checkTypable(item: Spec, warn: Warn): void {
  for (const key of IGNORED)
    if (item[key] !== undefined) warn(`Ignored ${key}, so the type allows more than the schema.`);
  if (item.$ref && targetOf(item) === undefined)
    warn(`${item.$ref} is not in this document, so its type is unknown.`);
}
