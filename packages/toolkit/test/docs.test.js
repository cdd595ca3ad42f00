// Runs every example in the README and docs/. Each page gets one scratch folder, and its fenced
// blocks act on it in order:
//   ```js or ```ts      runs as an ES module
//   ```any output       what the block before it must print
//   ```any file=NAME    is saved under that name, for later blocks to use
//   ```console          each `$ ` line runs in bash; the lines below it are what it must print
// In expected output, a line that holds only `…` stands for any lines.
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BIN, PROCESS_SCRATCH, save as saveIn } from '@jswright/testing/scratch';
import { TSC } from '@jswright/testing/tsc';
import { transformSync } from 'esbuild';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`),
];

const read = (page) => readFileSync(join(root, page), 'utf8');
const proseOf = (page) => read(page).replace(/^```[^]*?^```$/gm, '');

/** The names that GitHub gives to the headings of a page. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(/^```(\w*) ?(.*)\n([^]*?)^```$/gm)].map((match) => ({
    line: text.slice(0, match.index).split('\n').length,
    language: match[1],
    note: match[2],
    body: match[3],
  }));
}

function expectOutput(actual, expected) {
  if (!/^…$/m.test(expected)) return expect(actual.trimEnd()).toBe(expected.trimEnd());
  const parts = expected.trimEnd().split(/^…$\n?/m);
  const pattern = parts.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('[^]*');
  expect(actual.trimEnd()).toMatch(new RegExp(`^${pattern}$`));
}

/** `js` is one writer for the whole process, and a file that the page saves again would stay cached. */
const needsOwnProcess = (source) => /import \{[^}]*\bjs\b|['"]\.\.?\/|\bprocess\./.test(source);

describe.each(pages.filter((page) => page.endsWith('.md')))('%s', (page) => {
  const folder = join(PROCESS_SCRATCH, page.replace(/\W/g, '-'));
  const bin = join(folder, 'node_modules/.bin');
  const env = { ...process.env, NO_COLOR: '1', PATH: bin + delimiter + process.env.PATH };
  const run = (command, ...args) => spawnSync(command, args, { cwd: folder, env, encoding: 'utf8' });
  const save = (name, text) => saveIn(folder, { [name]: text });
  const runAlone = (name) => run(process.execPath, name);

  let shared;
  async function runShared(name) {
    shared ??= fork(new URL('run-examples.js', import.meta.url), { cwd: folder, env, execArgv: [] });
    shared.send(join(folder, name));
    const [result] = await once(shared, 'message');
    return result;
  }

  beforeAll(() => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(bin, { recursive: true });
    symlinkSync(BIN, join(bin, 'jswright'));
    symlinkSync(TSC, join(bin, 'tsc'));
    save('package.json', '{ "type": "module" }');
  });
  afterAll(() => {
    shared?.kill();
    rmSync(folder, { recursive: true, force: true });
  });

  test('links lead to files, and to headings in them', () => {
    const prose = proseOf(page).replace(/`.*?`/g, '');
    for (const [, target, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const file = target ? join(dirname(page), target) : page;
      expect(readdirSync(join(root, dirname(file)))).toContain(basename(file));
      if (anchor) expect(anchorsOf(file)).toContain(anchor);
    }
  });

  blocksOf(page).forEach(({ line, language, note, body }, index, blocks) => {
    if (note === 'output') return;
    if (note.startsWith('file=')) {
      test(`line ${line} is a file that the page uses`, () => {
        const name = note.slice('file='.length);
        // A rendered page does not show the note, so the prose must name the file.
        expect(
          read(page)
            .split('\n')
            .slice(0, line - 1)
            .join('\n')
            .trimEnd()
            .split('\n\n')
            .at(-1),
        ).toContain(`\`${name}\``);
        save(name, body);
        expect(blocks.slice(index + 1).some((block) => !block.note && block.language !== 'sh')).toBe(true);
      });
    } else if (language === 'js' || language === 'ts') {
      test(`line ${line} runs`, async () => {
        save(`example-${line}.js`, language === 'ts' ? transformSync(body, { loader: 'ts' }).code : body);
        const { status, stdout, stderr } = await (needsOwnProcess(body) ? runAlone : runShared)(
          `example-${line}.js`,
        );
        expect({ status, stderr: status === 0 ? '' : stderr }).toEqual({ status: 0, stderr: '' });
        if (blocks[index + 1]?.note === 'output') expectOutput(stdout, blocks[index + 1].body);
      });
    } else if (language === 'console') {
      test(`line ${line} prints what it shows`, () => {
        for (const step of body.split(/^\$ /m).slice(1)) {
          const [command, ...lines] = step.split('\n');
          expectOutput(run('bash', '-c', `exec 2>&1; ${command}`).stdout, lines.join('\n'));
        }
      });
    }
  });
});
