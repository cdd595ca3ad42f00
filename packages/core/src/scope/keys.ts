// What a name stands for where it is no variable: as the key of `{ name }`, in `export { name }`, or after `#`.
import type * as t from '@babel/types';
import { describe, invalidName, nameClash } from '../text/errors.js';
import { identityOf, markOf } from '../tree/marks.js';
import type { NameKey, NameNode } from './model.js';

/** What makes two names of an unfinished tree the same: what they were made for, or else their spelling. */
export const nameKeyOf = (name: NameNode): NameKey => identityOf(name) ?? name.name;

/** An import is known by the name that its module has, which may not be one that a variable can have. */
export function keyNameOf(name: t.Identifier): string {
  const mark = markOf(name);
  return mark?.kind === 'import' && !mark.isRenamed ? mark.name : name.name;
}

/** The identifier for a key whose spelling may still change: a private name of ours, or a `named` that may get a number. */
export function keptKey(name: t.Identifier, isPrivate: boolean): t.Identifier | undefined {
  const [mark, variable] = [markOf(name), identityOf(name)];
  if (isPrivate) return variable && { type: 'Identifier', name: name.name, extra: { variable } };
  return mark?.kind === 'named' && mark.numbered ? name : undefined;
}

/** Refuses a shorthand in a pattern that would read another key than the hint. */
export function checkPatternKey(name: t.Identifier): void {
  const mark = markOf(name);
  if (mark?.kind !== 'unique' || (mark.hint ?? name.name) === name.name) return;
  throw invalidName(
    `In a pattern, unique(${describe(mark.hint)}) alone would read the key ${name.name}. Name the key too: { \${key}: \${name} }.`,
  );
}

/** Refuses two names of one hint as shorthands of one object, where the second would replace the first. */
export function checkShorthands({ properties }: t.ObjectExpression): void {
  const names = new Map<string, object | undefined>();
  for (const property of properties) {
    if (property.type !== 'ObjectProperty' || !property.shorthand || markOf(property.key)) continue;
    const [{ name }, identity] = [property.key as t.Identifier, identityOf(property.value)];
    if (names.has(name) && names.get(name) !== identity) {
      throw nameClash(
        `Two different names would both give this object the key ${name}. Name the keys too: { \${key}: \${name} }.`,
      );
    }
    names.set(name, identity);
  }
}
