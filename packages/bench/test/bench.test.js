// The benchmark's own arithmetic and checks. Time comes from a clock that the tests move.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chart } from '../dist/chart.js';
import { figures, summary } from '../dist/markdown.js';
import { geometricMean, isMet, median } from '../dist/outcome.js';
import { fill, headlines } from '../dist/page.js';
import { meanSpeed, race } from '../dist/race.js';
import { duration, size } from '../dist/units.js';

const built = (file) => new URL(`../dist/${file}`, import.meta.url);

/** In a process of its own, since Jest's realm has other prototypes and no `gc`. */
function valueOf(expression) {
  const imports = ['checks', 'heap', 'inputs'].map(
    (name) => `import * as ${name} from '${built(`${name}.js`)}';`,
  );
  const source = `${imports.join('')} import { uneval } from 'devalue'; console.log(JSON.stringify(${expression}));`;
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['--expose-gc', '--input-type=module', '-e', source],
    {
      cwd: fileURLToPath(built('.')),
      encoding: 'utf8',
    },
  );
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

describe('a race', () => {
  function track() {
    let time = 0;
    const calls = [];
    const contender = (name, cost, check = () => true) => ({
      run() {
        time += cost(calls.filter((called) => called === name).length);
        calls.push(name);
      },
      check,
    });
    return { calls, contender, now: () => time };
  }

  test('gives the time of one call, unmoved by a cold start or a stall', () => {
    const { contender, now } = track();
    const uneven = (call) => (call === 0 ? 100 : call === 60 ? 500 : 2);
    expect(race({ a: contender('a', uneven), b: contender('b', () => 50) }, { now })).toEqual({
      a: 2,
      b: 50,
    });
  });

  test('lets the contenders take turns, in both orders', () => {
    const { calls, contender, now } = track();
    race({ a: contender('a', () => 1000), b: contender('b', () => 1000) }, { now });
    expect(calls.join('')).toBe('ab' + 'abba'.repeat(4) + 'ab');
  });

  test('takes turns by the piece, and adds the pieces up', () => {
    const { calls, contender, now } = track();
    const inPieces = (name, cost) => ({
      ...contender(name.toUpperCase(), () => cost * 2),
      pieces: [contender(name, () => cost - 100).run, contender(name, () => cost + 100).run],
    });
    expect(race({ a: inPieces('a', 1000), b: inPieces('b', 1100) }, { now })).toEqual({ a: 2000, b: 2200 });
    expect(calls.join('')).toBe('AB' + 'ababbaba'.repeat(4) + 'abab');
  });

  test('does not time a wrong result', () => {
    const { calls, contender, now } = track();
    const wrong = contender(
      'wrong',
      () => 1,
      () => false,
    );
    expect(() => race({ wrong }, { now })).toThrow('wrong gave a wrong result.');
    expect(calls).toHaveLength(1);
  });
});

test('averages', () => {
  expect([median([10, 9, 100]), median([4, 1, 3, 2])]).toEqual([10, 2.5]);
  expect(geometricMean([0.5, 2, 27])).toBeCloseTo(3);
});

test('a speed is against the faster peer on each input', () => {
  const races = { first: { ours: 1, a: 2, b: 50 }, second: { ours: 2, a: 90, b: 16 } };
  expect(meanSpeed(races, 'ours', 'a', 'b')).toBeCloseTo(4);
});

test.each([
  [1.6, { asFast: 1.6 }, undefined, true],
  [1.59, { asFast: 1.6 }, undefined, false],
  [1 / 1.19, { within: 1.2 }, undefined, true],
  [1 / 1.21, { within: 1.2 }, undefined, false],
  [9, { asFast: 2 }, { met: false }, false],
])('a speed of %d against %j, with %j, is met: %s', (speed, target, also, met) => {
  expect(isMet({ speed, target, also })).toBe(met);
});

test('units', () => {
  expect([0.00123, 45.67, 99.97, 2500].map(duration)).toEqual(['1.23 µs', '45.7 ms', '100 ms', '2.50 s']);
  expect([12, 3400, 150e6].map(size)).toEqual(['12 B', '3.40 kB', '150 MB']);
});

test('the checks tell right from wrong', () => {
  const verdicts = valueOf(`((records) => [
    ['{a:[1]}', '{a:["1"]}'].map(checks.evaluatesTo({ a: [1] })),
    ['[0]', '[-0]'].map(checks.parsesTo([0])),
    [records, records.map((record) => structuredClone(record))].map((value) => checks.rebuilds(records)(uneval(value))),
    checks.sortedJson({ b: [{ 2: null, 10: 1 }], a: '' }),
  ])(inputs.richRecords(100))`);
  expect(verdicts).toEqual([[true, false], [true, false], [true, false], '{"a":"","b":[{"10":1,"2":null}]}']);
});

test('peak memory counts what is returned, and what was held only on the way', () => {
  const peaks = valueOf(`[
    () => new Array(1e6).fill(0.5),
    () => { const held = new Array(2e6).fill(0.5); gc(); return held.length; },
  ].map(heap.peakHeap)`);
  expect(peaks.map((bytes) => Math.round(bytes / 1e6))).toEqual([8, 16]);
});

describe('the report', () => {
  const rows = [
    { work: '`a`', against: 'x', speed: 4, target: { asFast: 2 } },
    { work: 'b<c', against: 'y', speed: 0.5, target: { within: 1.2 } },
  ];

  test('shows a miss as a miss, in the terms of its target', () => {
    expect(summary(rows).split('\n').slice(2)).toEqual([
      '| `a`  | x       | 4.00× as fast  | 2× as fast  | met       |',
      '| b<c  | y       | 2.00× the time | within 1.2× | **short** |',
    ]);
  });

  test('gives the manual the figures alone', () =>
    expect(figures(rows).split('\n').at(-1)).toBe('| b<c  | y       | 2.00× the time |'));

  test('draws bars from 1×, on a logarithmic scale', () => {
    const svg = chart(rows);
    const [fast, slow] = [
      ...svg.matchAll(/<rect x="(\d+)" y="\d+" width="(\d+)" height="16" fill="(.*?)"/g),
    ].map(([, x, width, colour]) => ({ x: Number(x), width: Number(width), colour }));
    expect([slow.x + slow.width, slow.width * 2]).toEqual([fast.x, fast.width]);
    expect(slow.colour).not.toBe(fast.colour);
    expect(svg).toContain('>b&lt;c<');
  });

  test('keeps the rows that the README names, by work and peer', () =>
    expect(headlines('| b<c  | y | old |\n| `a` | z | old |', rows)).toEqual([rows[1]]));

  test('has the same figures in the README as in the manual', () => {
    const read = (name) =>
      readFileSync(new URL(`../../../${name}`, import.meta.url), 'utf8').replaceAll(/ +/g, ' ');
    const shown = read('README.md')
      .split(/<!-- \/?speed -->/)[1]
      .trim()
      .split('\n')
      .slice(2);
    expect(shown.length).toBeGreaterThan(5);
    expect(read('docs/performance.md').split('\n')).toEqual(expect.arrayContaining(shown));
  });

  test('replaces only what is between the markers', () => {
    const page = 'before <!-- a -->old<!-- /a --> after';
    expect(fill(page, 'a', '$& new')).toBe('before <!-- a -->\n\n$& new\n\n<!-- /a --> after');
    expect(() => fill(page, 'b', '')).toThrow('<!-- b -->');
  });
});

test.each([[['nothing']], [['--file', 'nothing']], [['dump', '--write']], [['--fast']]])(
  'the arguments %j are refused',
  (args) => {
    const { status, stderr } = spawnSync(process.execPath, [fileURLToPath(built('main.js')), ...args]);
    expect([status, String(stderr)]).toEqual([2, expect.stringContaining('Usage')]);
  },
);
