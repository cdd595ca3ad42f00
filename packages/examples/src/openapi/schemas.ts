// Questions about a schema and the schemas that it is composed of.
import { listOf, lookUp, type Spec, resolved } from './document.js';

export const isComposed = (schema: Spec): boolean =>
  Boolean(schema.$ref ?? schema.allOf ?? schema.oneOf ?? schema.anyOf);

/** A schema, and all that `next` leads to from there. */
function reach(schema: Spec, next: (schema: Spec) => unknown[]): Spec[] {
  const reached = new Set([schema]);
  for (const each of reached)
    for (const other of next(each)) if (Object(other) === other) reached.add(other as Spec);
  return [...reached];
}

/** Whether `schema` is composed of `target`: in any way, or only as one of its choices. */
export const includes = (document: Spec, schema: Spec, target: Spec, how: 'any' | 'choice'): boolean =>
  reach(schema ?? {}, ({ $ref, properties, allOf, oneOf, anyOf }) => [
    (how === 'any' || !properties) && lookUp(document, $ref),
    ...[how === 'any' && allOf, oneOf, anyOf].flatMap(listOf),
  ]).includes(target);

/** What a schema, or any that it extends, says of a property. */
export function propertyOf(document: Spec, schema: Spec, key: string): Spec {
  const bases = reach(schema, ({ $ref, allOf }) => [lookUp(document, $ref), ...listOf(allOf)]);
  return Object.assign({}, ...bases.map(({ properties }) => resolved(document, properties?.[key])));
}

/** Whether a schema, or one that it leads to, has a property that only requests or only responses need. */
export const hasSides = (document: Spec, schema: Spec): boolean =>
  reach(schema, (each) => [...Object.values(each), lookUp(document, each.$ref)]).some(
    ({ readOnly, writeOnly }) => readOnly === true || writeOnly === true,
  );

/** Whether a schema only closes an object. Beside another, it must not forbid that one's properties. */
export function onlyCloses(document: Spec, given: Spec): boolean {
  const schema = resolved(document, given);
  const hasMembers = Object.keys(schema.properties ?? {}).length + listOf(schema.required).length > 0;
  return schema.additionalProperties === false && !hasMembers && !isComposed(schema);
}
