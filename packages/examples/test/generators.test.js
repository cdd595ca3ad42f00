// The two generators that are built from parts. What they print is compiled by tsc, and then run.
import { execFileSync, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { inFolder } from '@jswright/testing/run';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const FLAGS = '--ignoreConfig --strict --skipLibCheck --module nodenext --jsx react-jsx --outDir out';

const node = (args, cwd) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
const outputOf = (name) => node([fileURLToPath(new URL(`../dist/${name}.js`, import.meta.url))]);

/** Compiles and runs `main.tsx`, and gives the JSON that it prints. */
const compileAndRun = (files) =>
  inFolder({ ...files, 'package.json': '{ "type": "module" }' }, (cwd) => {
    const { stdout, status } = spawnSync(process.execPath, [tsc, ...FLAGS.split(' '), 'main.tsx'], {
      cwd,
      encoding: 'utf8',
    });
    expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
    return JSON.parse(node(['out/main.js'], cwd));
  });

test('the message classes have strict types, and decode', () => {
  const messages = outputOf('messages');
  const main = `import { Error as Failure } from './messages.js';
    const failure = Failure.decode([[1, '404'], [2, 'a/b'], [2, 'c/d'], [4, [[1, 3]]]]);
    // @ts-expect-error the place may be missing
    const x = () => failure.where.x;
    try {
      Failure.decode([[3, [[9, 0]]]]);
    } catch (error) {
      console.log(JSON.stringify([failure, error instanceof Error && error.message]));
    }`;
  expect(compileAndRun({ 'messages.ts': messages, 'main.tsx': main })).toEqual([
    { 'status-code': 404, accepted: ['a/b', 'c/d'], route: [{ x: 3, y: 0 }] },
    'Point has no field 9',
  ]);
  expect(messages).toContain('  /** The last known place, if there is one. */\n  where?: Point;\n');
});

test('the icons have strict types, and React renders them', () => {
  const main = `import { icons, type IconName } from './icons.js';
    // @ts-ignore its types are not installed
    import { renderToStaticMarkup } from 'react-dom/server';
    const names: IconName[] = ['arrow-up', '2 < 3'];
    // @ts-expect-error there is no such icon
    const missing: IconName = 'arrow-down';
    console.log(JSON.stringify(names.map((name) => icons[name]).map((Icon) => renderToStaticMarkup(<Icon width={8} />))));`;
  expect(compileAndRun({ 'icons.tsx': outputOf('icons'), 'main.tsx': main })).toEqual([
    '<svg viewBox="0 0 24 24" aria-label="arrow-up" width="8"><path d="M12 20V4M5 11l7-7 7 7" stroke-width="2"></path></svg>',
    '<svg viewBox="0 0 24 24" aria-label="2 &lt; 3" width="8">' +
      '<circle cx="12" cy="12" r="10" data-note="&quot;round&quot; &amp;amp; {red}"></circle>' +
      '<g text-anchor="middle"><text>2 &lt; {3}</text></g></svg>',
  ]);
});
