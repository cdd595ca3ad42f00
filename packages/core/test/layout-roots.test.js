// Plain printing visits only the objects and arrays of a tree, and enters only those that hold more of them.
// `ascii` makes it visit every node, so on ASCII code both must print the same.
import { expr, stmt, Writer } from 'jswright';

const numbers = Array.from({ length: 40 }, (_, at) => expr`${at * 1000}`);
const INNER = [
  expr`a.b(c)`,
  expr`{ a: 1 }`,
  expr`[${numbers}]`,
  expr`${{ data: [1, { b: 2 }] }}`,
  expr.ts`f?.<T>()`,
  expr`function () { first(); second(); }`,
  expr.ts`({ a, b }: { a: A; b: B }) => a`,
];
const OUTER = [
  (inner) => expr`{ key: ${inner} }`,
  (inner) => expr`{ aKeyThatIsLongEnoughToBreakTheObjectIntoLines: ${inner}, andAnotherKeyAfterIt: 1 }`,
  (inner) => expr`[${inner}]`,
  (inner) => expr`[${numbers}, ${inner}]`,
  (inner) => expr.ts`g?.<U>(${inner})`,
];

test.each([false, true])('printing passes over nothing that has a layout (compact: %s)', (compact) => {
  for (const outer of OUTER) {
    for (const value of [...INNER, ...OUTER.flatMap((middle) => INNER.map(middle))]) {
      const writer = new Writer().add(stmt`use(${outer(value)});`);
      expect(writer.toString({ compact })).toBe(writer.toString({ compact, ascii: true }));
    }
  }
});
