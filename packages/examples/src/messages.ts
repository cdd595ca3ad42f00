// Message classes from a schema. Each decodes itself from a list of numbered fields, as in protobuf.
import { builtin, type Code, doc, expr, ident, modify, part, stmt, Writer } from 'jswright';

interface Field {
  tag: number;
  /** A scalar, or the name of another message. */
  type: string;
  repeated?: boolean;
  about?: string;
}

const schema: Record<string, { about: string; fields: Record<string, Field> }> = {
  Point: {
    about: 'A place on the map.',
    fields: { x: { tag: 1, type: 'int' }, y: { tag: 2, type: 'int' } },
  },
  // This message hides a global that its own decoder needs, which is what `builtin` is for.
  Error: {
    about: 'Why a journey failed.',
    fields: {
      'status-code': { tag: 1, type: 'int', about: 'As in HTTP, such as `404`.' },
      accepted: { tag: 2, type: 'text', repeated: true, about: 'Media types, such as */*.' },
      where: { tag: 3, type: 'Point', about: 'The last known place, if there is one.' },
      route: { tag: 4, type: 'Point', repeated: true },
    },
  },
};

const scalars = new Map([
  ['int', { type: expr.ts`number`, zero: 0, read: expr`${builtin('Number')}(value)` }],
  ['text', { type: expr.ts`string`, zero: '', read: expr`${builtin('String')}(value)` }],
]);

function property([key, { type: name, repeated, about }]: [string, Field]): Code {
  const scalar = scalars.get(name);
  const type = scalar?.type ?? ident(name);
  if (repeated) return doc(about, part.ts`readonly ${key}: ${type}[] = []`);
  if (scalar) return doc(about, part.ts`${key}: ${type} = ${scalar.zero}`);
  return doc(about, modify(part.ts`${key}: ${type}`, { optional: true }));
}

function decodeCase([key, { tag, type, repeated }]: [string, Field]): Code {
  const value = scalars.get(type)?.read ?? expr.ts`${ident(type)}.decode(value as Wire)`;
  const store = repeated ? expr`message.${key}.push(${value})` : expr`message.${key} = ${value}`;
  return part`case ${tag}: ${store}; break;`;
}

const w = new Writer().add(stmt.ts`export type Wire = readonly (readonly [tag: number, value: unknown])[];`);

for (const [name, { about, fields }] of Object.entries(schema)) {
  const entries = Object.entries(fields);
  const message = stmt.ts`export class ${name} {
    ${entries.map(property)}

    static decode(wire: Wire): ${ident(name)} {
      const message = new ${ident(name)}();
      for (const [tag, value] of wire) {
        switch (tag) {
          ${entries.map(decodeCase)}
          default:
            throw new ${builtin('Error')}(${`${name} has no field `} + tag);
        }
      }
      return message;
    }
  }`;
  w.add(doc(about, message));
}

console.log(w.toString({ blankLines: true }));
