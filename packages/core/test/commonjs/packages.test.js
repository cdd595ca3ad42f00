// Published ES modules, converted file by file, must behave as the originals do.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inFolder } from '@jswright/testing/run';
import { convert, writeFiles } from './compare.js';

const installed = fileURLToPath(new URL('../../../../node_modules', import.meta.url));

/** The converted files that these entries lead to, by their paths in node_modules. */
function convertFrom(entries) {
  const files = {};
  for (const queue = [...entries]; queue.length > 0;) {
    const name = queue.pop();
    if (name in files) continue;
    files[name] = convert(readFileSync(join(installed, name), 'utf8'));
    for (const [, path] of files[name].matchAll(/require\("(\.[^"]*)"\)/g)) {
      queue.push(relative(installed, join(installed, dirname(name), path)));
    }
  }
  return files;
}

/** Runs `probe` in Node on the original entries and on the converted ones, and returns what both gave. */
function probeBoth(entries, probe, others = []) {
  const script = `import { createRequire } from 'node:module';
    import { pathToFileURL } from 'node:url';
    const require = createRequire(import.meta.url);
    const entries = ${JSON.stringify(entries)};
    const originals = await Promise.all(entries.map((entry) => import(pathToFileURL(${JSON.stringify(installed)} + '/' + entry))));
    const converted = entries.map((entry) => require('./node_modules/' + entry));
    console.log(JSON.stringify([originals, converted].map((modules) => (${probe})(...modules))));`;
  return inFolder({ 'main.mjs': script }, (cwd) => {
    const manifests = others.map((entry) => [
      `${entry.split('/')[0]}/package.json`,
      '{ "main": "src/index.js" }',
    ]);
    writeFiles(join(cwd, 'node_modules'), {
      ...convertFrom([...entries, ...others]),
      ...Object.fromEntries(manifests),
    });
    return JSON.parse(execFileSync(process.execPath, ['main.mjs'], { cwd, encoding: 'utf8' }));
  });
}

// Each file of a cycle may be the one that is loaded first.
test.each(['index.js', 'select.js', 'selection/selectAll.js'])('d3-selection, entered at %s', (first) => {
  const [original, converted] = probeBoth(
    [`d3-selection/src/${first}`, 'd3-selection/src/index.js'],
    (_, d3) => {
      const element = (tag) => ({
        tag,
        children: [],
        ownerDocument: { createElementNS: (_, name) => element(name), documentElement: {} },
        compareDocumentPosition: () => 4,
        setAttribute(name, value) {
          this[name] = value;
        },
        insertBefore(child) {
          return (this.children.push(child), child);
        },
        querySelectorAll() {
          return this.children;
        },
      });
      const list = d3.select(element('ul'));
      list
        .selectAll('li')
        .data([3, 1, 2])
        .join('li')
        .attr('id', (n) => `n${n}`)
        .text(String);
      const odd = list.selectAll('li').filter((n) => n % 2);
      const names = Object.keys(d3)
        .sort()
        .map((key) => `${key} ${d3[key].name}`);
      return { list: list.node().children, odd: odd.data(), isSelection: odd instanceof d3.selection, names };
    },
  );
  expect(original).toMatchObject({ odd: [3, 1], isSelection: true });
  expect(converted).toEqual(original);
});

test('d3-interpolate, with d3-color', () => {
  const [original, converted] = probeBoth(
    ['d3-interpolate/src/index.js'],
    (d3) => [
      d3.interpolate({ a: [0, 'red'], b: new Date(0) }, { a: [10, 'blue'], b: new Date(100) })(0.5),
      ...['Hcl', 'Lab', 'HslLong', 'Cubehelix'].map((space) =>
        d3.quantize(d3[`interpolate${space}`]('red', 'teal'), 4),
      ),
      d3.interpolateZoom([0, 0, 1], [5, 5, 2])(0.3),
      Object.keys(d3)
        .sort()
        .map((key) => `${key} ${d3[key].name}`),
    ],
    ['d3-color/src/index.js'],
  );
  expect(original[0].a).toEqual([5, 'rgb(128, 0, 128)']);
  expect(converted).toEqual(original);
});

test('date-fns, with every function called', () => {
  const [original, converted] = probeBoth(['date-fns/index.js', 'date-fns/locale/de.js'], (all, { de }) => {
    Date.now = () => 1e12;
    all.setDefaultOptions({ locale: de });
    const date = () => new Date(2024, 1, 29, 12);
    const argumentLists = [
      () => [date(), new Date(2020, 5, 1)],
      () => [date(), 3],
      () => [date(), 'PPPP'],
      () => ['29. März 2024', 'PPP', date()],
    ];
    const outcome = (name, args) => {
      try {
        return all[name](...args());
      } catch (error) {
        return error.name;
      }
    };
    // These read the clock through `new Date()`, or would change the options.
    const names = Object.keys(all).filter((name) => !/Today|Tomorrow|Yesterday|DefaultOptions/.test(name));
    return Object.fromEntries(
      names.sort().map((name) => [name, argumentLists.map((args) => outcome(name, args))]),
    );
  });
  expect(original.format[2]).toBe('Donnerstag, 29. Februar 2024');
  expect(Object.keys(original).length).toBeGreaterThan(230);
  expect(converted).toEqual(original);
});
