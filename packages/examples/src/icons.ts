// React components from drawings, in the form that an SVG parser would give them.
import { type Code, doc, expr, imported, join, part, stmt, unique, Writer } from 'jswright';

type Shape = string | { tag: string; attributes?: Record<string, string | number>; children?: Shape[] };

const drawings: Record<string, { about: string; shapes: Shape[] }> = {
  'arrow-up': {
    about: 'An arrow that points up.',
    shapes: [{ tag: 'path', attributes: { d: 'M12 20V4M5 11l7-7 7 7', 'stroke-width': 2 } }],
  },
  '2 < 3': {
    about: 'A badge with text in it.',
    shapes: [
      { tag: 'circle', attributes: { cx: 12, cy: 12, r: 10, 'data-note': '"round" &amp; {red}' } },
      {
        tag: 'g',
        attributes: { 'text-anchor': 'middle' },
        children: [{ tag: 'text', children: ['2 < {3}'] }],
      },
    ],
  },
};

/** React spells SVG's attributes in camel case. */
const propName = (name: string): string =>
  /^(data|aria)-/.test(name) ? name : name.replace(/[-:](.)/g, (_, letter: string) => letter.toUpperCase());

function draw(shape: Shape): Code | string {
  if (typeof shape === 'string') return shape;
  const { tag, attributes = {}, children = [] } = shape;
  const props = Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => [propName(name), value]),
  );
  if (children.length === 0) return expr`<${tag} {...${props}} />`;
  return expr`<${tag} {...${props}}>{...${children.map(draw)}}</${tag}>`;
}

const SVGProps = imported('SVGProps', 'react', { type: true });
const w = new Writer().add(stmt.ts`export type IconName = ${join(Object.keys(drawings), '|')};`);
const byName: Code[] = [];

for (const [name, { about, shapes }] of Object.entries(drawings)) {
  // Any text is a fine hint for a name.
  const Icon = unique(`Icon ${name}`);
  const component = stmt.ts`export function ${Icon}(props: ${SVGProps}<SVGSVGElement>) {
    return <svg viewBox="0 0 24 24" aria-label=${name} {...props}>{...${shapes.map(draw)}}</svg>;
  }`;
  w.add(doc(about, component));
  byName.push(part`${name}: ${Icon}`);
}

w.add(stmt.ts`export const icons = { ${byName} } satisfies Record<IconName, unknown>;`);
console.log(w.toString({ blankLines: true }));
