import { readFileSync } from 'node:fs';
import { derive, TARGET } from '../../interop/derive.js';

test('the saved trees are those of interop/functions.js (if not, run interop/derive.js)', () =>
  expect(readFileSync(TARGET, 'utf8')).toBe(derive()));
