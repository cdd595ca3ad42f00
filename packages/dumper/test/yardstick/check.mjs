// What every case must meet in every form. It needs no Jest, in whose sandbox the large cases take several times as long.
import assert from 'node:assert/strict';
import { parse } from '@babel/parser';
import { UNSAFE } from '@jswright/testing/run';
import { FORMS } from '../forms.js';
import { difference } from './same.mjs';

export const VARIANTS = [
  ['literal', {}],
  ['literal', { compact: true }],
  ['literal', { ascii: true, descriptors: true }],
  ['module', {}],
  ['lines', {}],
];

export function checkCase({ id, make, maxLength = Infinity }, form, options) {
  const check = (holds, fault) => assert(holds, `${id}, as ${form} with ${JSON.stringify(options)}: ${fault}`);
  const [value, expected] = [make(), make()];
  const descriptors = /^shapes\/(non-enumerable|read-only)$/.test(id);
  const { source, program, result } = FORMS[form](value, { descriptors, ...options });
  for (const found of [difference(expected, result), difference(expected, value)]) check(found === undefined, found);
  check(!UNSAFE.test(source), 'unsafe in a script tag');
  if (form !== 'lines') check(source.length <= maxLength, 'too long');
  if (options.ascii) check(/^[\n -~]*$/.test(source), 'not ASCII');
  if (id.startsWith('scale/deep')) check(parse(program).errors.length === 0, 'does not parse');
}
