// Questions about a schema and the schemas that it is composed of.
import { listOf, reachable, resolved, type Spec, targetOf } from './document.js';

export const isComposed = (schema: Spec): boolean =>
  Boolean(schema.$ref ?? schema.allOf ?? schema.oneOf ?? schema.anyOf);

const basesOf = (schema: Spec): unknown[] => [targetOf(schema), ...listOf(schema.allOf)];
const choicesOf = (schema: Spec): unknown[] => [...listOf(schema.oneOf), ...listOf(schema.anyOf)];

/** Whether `schema` extends `part` or has it as a choice, directly or through others. */
export const isComposedOf = (schema: Spec, part: Spec): boolean =>
  reachable(schema ?? {}, (each) => [...basesOf(each), ...choicesOf(each)]).includes(part);

/** The same through choices alone. A `$ref` with properties beside it extends its target. */
export const hasChoice = (schema: Spec, choice: Spec): boolean =>
  reachable(schema, (each) => [!each.properties && targetOf(each), ...choicesOf(each)]).includes(choice);

/** What a schema, or any that it extends, says of a property. */
export const propertyOf = (schema: Spec, key: string): Spec =>
  Object.assign({}, ...reachable(schema, basesOf).map(({ properties }) => resolved(properties?.[key])));

/** Whether a schema, or one that it leads to, has a property that only requests or only responses need. */
export function hasSides(schema: Spec): boolean {
  const all = reachable(schema, (each) => [...Object.values(each), targetOf(each)]);
  return all.some(({ readOnly, writeOnly }) => readOnly === true || writeOnly === true);
}

/** Whether a schema only closes an object. Beside another, it must not forbid that one's properties. */
export function onlyCloses(given: Spec): boolean {
  const schema = resolved(given);
  const hasMembers = Object.keys(schema.properties ?? {}).length > 0 || listOf(schema.required).length > 0;
  return schema.additionalProperties === false && !hasMembers && !isComposed(schema);
}
