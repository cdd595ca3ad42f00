import { transformSync } from 'esbuild';
import { expr, stmt } from 'jswright';
import { evaluate } from '@jswright/testing/run';
import { typeErrors } from '@jswright/testing/tsc';
import { difference } from './yardstick/same.mjs';

const team = { name: 'a', size: -1 };
const cycle = { id: 1, members: new Set() };
cycle.members.add((cycle.self = cycle));
const many = Array.from({ length: 1001 }, (_, id) => ({ id }));

/** A value, and a part of it with the type that `as const` must give that. */
const CASES = [
  [Object.freeze({ inner: Object.freeze({ list: [1, 'b'] }) }), '.inner.list', 'readonly [1, "b"]'],
  [{ left: team, right: team }, '.right.size', '-1'],
  [Object.seal([team, team]), '[1].name', '"a"'],
  [new Map([['k', { on: true }]]), '.get("k")!.on', 'true'],
  [cycle, '.id', '1'],
  [cycle, '.self.self.id', 'any'],
  [[many, [...many]], '[1][0].id', '0'],
  [new Date(0), '.getTime()', 'number'],
  [undefined, '', 'undefined'],
];

test('`as const` gives literal types to data that is not one literal', () => {
  const checks = CASES.map(
    ([value, part, type], at) => `{ ${stmt.ts`const value = ${value} as const;`}
      const found = value${part}; const same${at}: Same<typeof found, ${type}> = true; }`,
  );
  const same =
    'type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;';
  expect(typeErrors([same, ...checks].join('\n'))).toBe('');
});

test.each(CASES)('`as const` leaves value %# as it is', (value) => {
  const { code } = transformSync(`() => (${expr.ts`${value} as const`})`, { loader: 'ts' });
  expect(difference(value, evaluate(code.replace(/;\s*$/, ''))())).toBeUndefined();
});
