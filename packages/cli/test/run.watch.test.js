import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { BIN, until, whileRunning } from './command.js';

const HEAD = `import { js } from 'jswright'; import { Project } from 'jswright/project';\n`;
const generator = (body) => ({ 'gen.ts': HEAD + body });

describe('--watch', () => {
  const command = [BIN, 'run', 'gen.ts', '-o', 'out.js', '--watch'];
  const builds = (live) => live.stderr.match(/^out\.js: /gm)?.length ?? 0;

  const save = (live, name, text) => () => {
    writeFileSync(live.path('saved'), text);
    renameSync(live.path('saved'), live.path(name));
  };

  /** Makes a change, and returns the output of the build that follows. */
  async function after(live, change) {
    const before = builds(live);
    change();
    await until(() => builds(live) > before);
    return readFileSync(live.path('out.js'), 'utf8');
  }

  test('each build starts afresh, also when Node did not read the generator itself', () => {
    const text = (n) => Buffer.from(`\ufeff${HEAD}import './first.js'; js.f(${n});`, 'utf16le');
    return whileRunning(command, { 'gen.ts': text(1), 'first.js': `${HEAD}js.first();` }, async (live) => {
      expect(await after(live, () => {})).toBe('first();\nf(1);\n');
      expect(await after(live, save(live, 'gen.ts', text(2)))).toBe('first();\nf(2);\n');
    });
  });

  test('follows imports and dependOn paths, and survives errors', () => {
    const files = {
      ...generator(`import { existsSync, readdirSync } from 'node:fs'; import { n } from './n.ts';
        import { dependOn } from 'jswright'; dependOn('pages'); js.f(n, existsSync('pages') ? readdirSync('pages') : null);`),
      'n.ts': 'export const n = 1;',
    };
    return whileRunning(command, files, async (live) => {
      expect(await after(live, () => {})).toBe('f(1, null);\n');
      expect(await after(live, save(live, 'n.ts', 'export const n = 2;'))).toBe('f(2, null);\n');
      expect(await after(live, () => mkdirSync(live.path('pages')))).toBe('f(2, []);\n');
      expect(await after(live, save(live, 'pages/a', ''))).toBe('f(2, ["a"]);\n');

      save(live, 'n.ts', 'export const n = ;')();
      await until(() => /^n\.ts:1:18: /m.test(live.stderr));
      rmSync(live.path('gen.ts'));
      await until(() => live.stderr.includes('gen.ts: Cannot read it'));
      expect(readFileSync(live.path('out.js'), 'utf8')).toBe('f(2, ["a"]);\n');
      expect(await after(live, save(live, 'gen.ts', `${HEAD}js.g();`))).toBe('g();\n');
    });
  });
});

test('a Project is kept up to date by --watch', () => {
  const giving = (texts) => generator(`export default new Project().text('same', '')${texts};`);
  const command = [BIN, 'run', 'gen.ts', '-o', 'out', '--watch'];
  return whileRunning(command, giving(`.text('a', '1').text('old', '')`), async (live) => {
    await until(() => live.stderr.includes('out: 3 written, 0 unchanged, 0 removed\n'));
    writeFileSync(live.path('gen.ts'), giving(`.text('a', '2')`)['gen.ts']);
    await until(() => live.stderr.includes('out: 1 written, 1 unchanged, 1 removed\n'));
    expect([readFileSync(live.path('out/a'), 'utf8'), existsSync(live.path('out/old'))]).toEqual([
      '2',
      false,
    ]);
  });
});
