// Random values that JSON could say exactly.
import fc from 'fast-check';

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 5 }),
  fc.constantFrom('</script>', '<!--', '\ud800', '\u2028', '\ufeff', '\x7f', "'\\", '"\n', 'é'.repeat(1100)),
  fc.constantFrom('__proto__', 'toJSON', 'of', 'class', '', '0', '01', '-1', '4294967295', '1e21'),
  fc.constantFrom('default', 'a-b', 'aB', 'aB2', 'é', 'JSON'),
);
const number = fc.oneof(
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom(2 ** 31, -(2 ** 31), 2 ** 53, 1e20, -1e21, 5e-324),
);
export const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, number, fc.constantFrom(null, true, false)),
    fc.array(tie('tree')),
    fc.array(fc.tuple(text, tie('tree'))).map(Object.fromEntries),
  ),
}));
