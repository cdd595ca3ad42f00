// The `dts` option, judged by the TypeScript compiler.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { build, stop } from 'esbuild';
import { expr, imported, stmt, Writer } from 'jswright';
import jswright from 'jswright/esbuild';
import ts from 'typescript';
import { project } from '@jswright/testing/app';

afterAll(() => stop());

const bundle = (folder, modules) =>
  build({
    absWorkingDir: folder.root,
    entryPoints: ['main.js'],
    bundle: true,
    write: false,
    logLevel: 'silent',
    plugins: [jswright({ modules, dts: 'src/virtual.d.ts' })],
    // Jest cannot show esbuild's own errors.
  }).catch(({ message }) => Promise.reject(new Error(message)));

const MODULES = {
  'virtual:data': () => ({ when: new Date(0), sizes: new Map([['s', 1]]) }),
  'virtual:large': () => Array.from({ length: 5000 }, (_, id) => ({ id, name: `n${id}` })),
  'virtual:code': () => expr`(scale = 1) => ${imported('base', './lib/base.js')} * scale`,
  '@app/Shapes': () => new Writer().add(stmt`export class Point { x = 0; } export * from './lib/base.js';`),
  '@app/shapes': () => 'another',
};

const USES = `import data, { sizes } from 'virtual:data';
  import large from 'virtual:large';
  import scaled from 'virtual:code';
  import { base, Point } from '@app/Shapes';
  import another from '@app/shapes';
  import * as all from 'virtual:data';
  type Is<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
  const point: Point = new Point();
  export const checks: [
    Is<typeof data.when, Date>, Is<typeof sizes, Map<string, number>>, Is<typeof all.when, Date>,
    Is<(typeof large)[0], { id: number; name: string }>, Is<typeof scaled, (scale?: number) => number>,
    Is<typeof base, number>, Is<typeof point.x, number>, Is<typeof another.length, number>,
  ] = [true, true, true, true, true, true, true, true];`;

test.each([
  [ts.ModuleKind.ESNext, ts.ModuleResolutionKind.Bundler],
  [ts.ModuleKind.NodeNext, ts.ModuleResolutionKind.NodeNext],
])(
  'data and code have their real types, imported or not (module kind %d)',
  async (module, moduleResolution) => {
    const folder = project({
      'main.js': '',
      'lib/base.ts': 'export const base: number = 2;',
      'src/uses.ts': USES,
    });
    await bundle(folder, MODULES);
    const options = {
      module,
      moduleResolution,
      strict: true,
      verbatimModuleSyntax: true,
      erasableSyntaxOnly: true,
      noEmit: true,
      types: [],
      lib: ['lib.es2022.d.ts'],
    };
    const program = ts.createProgram(['src/uses.ts', 'src/virtual.d.ts'].map(folder.path), options);
    const faults = ts.getPreEmitDiagnostics(program);
    expect(faults.map(({ file, start, messageText }) => [file?.text.substr(start, 40), messageText])).toEqual(
      [],
    );
  },
);

test('the files follow the modules, each of which runs once a build', async () => {
  const folder = project({ 'main.js': `export { default } from 'a';` });
  const generated = folder.path('src/virtual.generated');
  let runs = 0;
  await bundle(folder, { a: () => ++runs, b: () => 0 });
  const { mtimeMs } = statSync(folder.path('src/virtual.d.ts'));
  await bundle(folder, { a: () => ++runs, b: () => 0 });
  expect(readFileSync(`${generated}/a.ts`, 'utf8')).toContain('export default 2');
  expect(statSync(folder.path('src/virtual.d.ts')).mtimeMs).toBe(mtimeMs);
  folder.write({ 'src/virtual.generated/mine.ts': 'export {};' });
  await bundle(folder, { a: () => 0 });
  expect(readdirSync(generated)).toEqual(['a.ts', 'mine.ts']);
});

test('a file that someone else wrote is kept', async () => {
  const folder = project({ 'main.js': '', 'src/virtual.d.ts': 'declare const mine: 1;' });
  await expect(bundle(folder, { a: () => 0 })).rejects.toThrow(/virtual\.d\.ts was not written by jswright/);
  expect(readFileSync(folder.path('src/virtual.d.ts'), 'utf8')).toBe('declare const mine: 1;');
  expect(existsSync(folder.path('src/virtual.generated'))).toBe(false);
});

test.each([true, 'types.ts'])('dts: %p is refused', (dts) => {
  expect(() => jswright({ dts })).toThrow('`dts` must be the path of a .d.ts file');
});
