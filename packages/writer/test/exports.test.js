// A name that is exported twice. TypeScript's own checker says which pairs are wrong.
import { stmt, Writer } from 'jswright';
import ts from 'typescript';
import { failure } from '@jswright/testing/run';

const PRELUDE = 'const v = 1, w = 2; type T = 1; type U = 2;';

function compiles(source) {
  const options = { noLib: true, noResolve: true, types: [], module: ts.ModuleKind.ESNext };
  const file = ts.createSourceFile('a.ts', source, ts.ScriptTarget.Latest);
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  return ts.createProgram(['a.ts'], options, host).getSemanticDiagnostics(file).length === 0;
}

const printed = (source, options) =>
  new Writer().add(stmt.ts.parse(`${PRELUDE} ${source}`)).toString(options);

test.each([
  'export { v as a, w as a };',
  'export { v }; export { v };',
  'export type { T as a }; export { v as a };',
  'export const a = 1; export { v as a };',
  'export { v as a }; export function a() {}',
  'export const a = 1; export type { T as a };',
  'export class a {} export { T as a };',
  'export default 1; export default T;',
  'export default 1; export default 2;',
  'export default class {} export { v as default };',
  'export default T; export default U;',
])('%s is refused', (source) => {
  expect(compiles(`${PRELUDE} ${source}`)).toBe(false);
  expect(failure(() => printed(source)).message).toContain('has already been exported');
});

test.each([
  'export const a = 1; export type a = 1;',
  'export interface a {} export { v as a };',
  'export enum a { b } export enum a { c = 1 }',
  'export type a = 1; export { v as a };',
  'export function a(): void; export function a() {} export namespace a { export const b = 1; }',
  'export default function a(): void; export default function a() {}',
  'export default interface a {} export default function a() {}',
])('%s is allowed', (source) => expect(compiles(printed(source))).toBe(true));

test('it is refused in CommonJS too', () =>
  expect(failure(() => printed('export { v as a, w as a };', { format: 'cjs' })).message).toMatch(
    /exported/,
  ));

test('a JavaScript template is not told to become TypeScript', () =>
  expect(failure(() => stmt`const a = 1, b = 2; export { a, b as a };`).message).toContain(
    'has already been exported',
  ));
