// `node --import jswright/register`, on whichever Node runs the tests.
import { spawnSync } from 'node:child_process';
import { processProject } from '@jswright/testing/app';

const OURS = ['--import', 'jswright/register'];
const TSX = ['--import', 'tsx'];

function node(folder, args, variables) {
  const env = { ...process.env, NODE_NO_WARNINGS: '1', ...variables };
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder.root,
    encoding: 'utf8',
    env,
    timeout: 100_000,
  });
  return stdout + stderr;
}

const MACRO_MODULE = {
  'gen.mjs': `import { isMainThread } from 'node:worker_threads'; import { callSite } from 'jswright';
    import { half } from './half.mjs' with { type: 'macro' };
    export const where = async () => [isMainThread ? 'run' : 'built', callSite().line, half(4)].join(' ');
    export const tall = () => Array.from({ length: 20 }, (_, id) => ({ id, text: 'a long line of text'.repeat(4) }));`,
  'half.mjs': 'export const half = (n) => n / 2;',
};

/** The result of `tall` takes more lines than its call, so the error's line is right only through a source map. */
const program = (type = '') => `import { snippet } from 'jswright';
import { tall, where } from './gen.mjs' with { type: 'macro' };
const rows${type} = tall();
console.log(where(), snippet(() => 6 * 7), rows.length);
console.log(/main\\.\\w+:\\d+/.exec(new Error().stack.split('\\n')[1])[0]);`;

test('it expands macros and snippets, and a stack trace has the lines as written', () => {
  const folder = processProject({ ...MACRO_MODULE, 'main.js': program() });
  expect(node(folder, [...OURS, 'main.js'])).toBe('built 4 2 42 20\nmain.js:5\n');
});

test("a stack trace has the lines inside a codeMacro's argument", () => {
  const folder = processProject({
    'run.mjs': `import { codeMacro, expr } from 'jswright'; export const run = codeMacro((f) => expr\`(\${f})()\`);`,
    'main.js': `import { run } from './run.mjs' with { type: 'macro' };
      run(() => {
        const a = 1;

        if (a) {
          console.log(/main.js:\\d+/.exec(new Error().stack)[0]); // The last comment
        }
      });`,
  });
  expect(node(folder, [...OURS, 'main.js'])).toBe('main.js:6\n');
});

test("a snippet has the program's present variables, and its file's own URL", () => {
  const folder = processProject({
    'setup.js': `process.env.ADDED = 'late'; delete process.env.DROPPED;`,
    'main.js': `import { snippet } from 'jswright';
      const [added, dropped, url] = snippet(() => [process.env.ADDED, process.env.DROPPED, import.meta.url]);
      console.log(added, dropped, url === import.meta.url);`,
  });
  expect(node(folder, [...OURS, '--import', './setup.js', 'main.js'], { DROPPED: 'early' })).toBe(
    'late undefined true\n',
  );
});

test('with --enable-source-maps, node --test says where a test was written', () => {
  const folder = processProject({
    ...MACRO_MODULE,
    'a.test.js': `import test from 'node:test'; import { tall } from './gen.mjs' with { type: 'macro' };
      const rows = tall();
      test('fails', () => rows.missing());`,
  });
  const flags = [...OURS, '--enable-source-maps', '--test', '--test-reporter=tap'];
  expect(node(folder, flags)).toMatch(/location: '.*a\.test\.js:3:/);
});

test('it serves node --test, a required module and a worker, also from NODE_OPTIONS', () => {
  const uses = `import { half } from './half.mjs' with { type: 'macro' }; export default half(8);`;
  const folder = processProject({
    ...MACRO_MODULE,
    'required.mjs': uses,
    'a.test.js': `import assert from 'node:assert'; import { createRequire } from 'node:module'; import test from 'node:test';
      import { once } from 'node:events'; import { Worker } from 'node:worker_threads';
      import { where } from './gen.mjs' with { type: 'macro' };
      test('imported', () => assert.equal(where(), 'built 4 2'));
      test('required', () => assert.equal(createRequire(import.meta.url)('./required.mjs').default, 4));
      test('in a worker', async () => assert.deepEqual(await once(new Worker('./worker.js'), 'message'), [3]));`,
    'worker.js': `import { parentPort } from 'node:worker_threads'; import { snippet } from 'jswright';
      parentPort.postMessage(snippet(() => 3));`,
  });
  const output = node(folder, ['--test', '--test-reporter=tap'], { NODE_OPTIONS: OURS.join(' ') });
  expect(output).toMatch(/# pass 3\n# fail 0/);
});

test.each([
  ['after tsx', 'module', [...TSX, ...OURS]],
  ['before tsx', 'module', [...OURS, ...TSX]],
  ['after tsx', 'commonjs', [...TSX, ...OURS]],
  ['before tsx', 'commonjs', [...OURS, ...TSX]],
  ...(process.features.typescript ? [["beside Node's type stripping", 'module', OURS]] : []),
])('it expands TypeScript %s, in a package of type %s', (_, type, flags) => {
  const folder = processProject({
    ...MACRO_MODULE,
    'package.json': JSON.stringify({ type }),
    'main.ts': program(': { id: number }[]'),
  });
  expect(node(folder, [...flags, 'main.ts'])).toBe('built 4 2 42 20\nmain.ts:5\n');
});

test.each([
  ['after', [...TSX, ...OURS]],
  ['before', [...OURS, ...TSX]],
])('%s tsx, it expands the CommonJS that tsx reads by itself', (_, flags) => {
  const uses = `import { where } from '../gen.mjs' with { type: 'macro' }; export const result: string = where();`;
  const folder = processProject({
    ...MACRO_MODULE,
    'old/package.json': '{ "type": "commonjs" }',
    'old/a.cts': uses,
    'old/b.ts': uses,
    'main.js': `import { result as a } from './old/a.cts'; import b from './old/b.ts'; console.log(a, b.result);`,
  });
  expect(node(folder, [...flags, 'main.js'])).toBe('built 1 2 built 1 2\n');
});

test('a file that is left without imports stays an ES module', () => {
  const folder = processProject({
    ...MACRO_MODULE,
    'package.json': '{}',
    'main.js': `import { half } from './half.mjs' with { type: 'macro' }; console.log(half(2), typeof require);`,
  });
  expect(node(folder, [...OURS, 'main.js'])).toBe('1 undefined\n');
});

test('a macro that fails is an error with its call and its stack', () => {
  const folder = processProject({
    'gen.js': `export default () => {\n  throw new Error('no');\n};`,
    'main.js': `import fail from './gen.js' with { type: 'macro' };\nfail();`,
  });
  expect(node(folder, [...OURS, 'main.js'])).toMatch(
    /^(?=[^]*main\.js: Error: no\n)(?=[^]*gen\.js:2:)[^]*> 2 \| fail\(\)/,
  );
});

test('a macro import that was not expanded is refused', () => {
  const folder = processProject(MACRO_MODULE);
  const script = `import { half } from './half.mjs' with { type: 'macro' }; console.log(half(2));`;
  expect(node(folder, [...OURS, '--input-type=module', '-e', script])).toMatch(/half\.mjs" was not expanded/);
});

if (process.features.typescript) {
  test('without it, Node takes a macro import of TypeScript for an ordinary one', () => {
    const folder = processProject({
      'gen.ts': 'export default (): boolean => "isRunning" in globalThis;',
      'main.ts': `import is from './gen.ts' with { type: 'macro' }; globalThis.isRunning = true; console.log(is());`,
    });
    expect([node(folder, ['main.ts']), node(folder, [...OURS, 'main.ts'])]).toEqual(['true\n', 'false\n']);
  });
}
