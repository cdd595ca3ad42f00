// Whole projects: the OpenAPI example on GitHub's API, and how time grows with the number of files.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { stmt, unique } from 'jswright';
import { Project, type ProjectOptions } from 'jswright/project';
import { median, type Outcome } from '../outcome.js';
import { duration, size, times } from '../units.js';

const GITHUB = new URL('../../../../../shared/data/openapi/github.json.gz', import.meta.url);
const EXAMPLE = fileURLToPath(new URL('../../../examples/dist/openapi/main.js', import.meta.url));
const PEER = 'openapi-typescript';
/** Loaded before a command, to report its peak resident memory on a descriptor of its own. */
const REPORT = `import { writeSync } from 'node:fs'; process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;
const ROUNDS = 3;
const [FEW, MANY] = [300, 3000];

interface Cost {
  time: number;
  memory: number;
}

async function inNewFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'jswright-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs a command in a new Node, as a user would. `output` is the file that must then hold the types. */
function costOf(document: Buffer, args: string[], output: string): Promise<Cost> {
  return inNewFolder((cwd) => {
    writeFileSync(join(cwd, 'api.json'), document);
    const start = performance.now();
    const report = ['--import', `data:text/javascript,${encodeURIComponent(REPORT)}`];
    const run = spawnSync(process.execPath, [...report, ...args], {
      cwd,
      stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
    });
    const time = performance.now() - start;
    if (run.status !== 0 || !readFileSync(join(cwd, output), 'utf8').includes('stargazers_count'))
      throw new Error(`${args[0]} gave a wrong result.`);
    return { time, memory: Number(run.output[3]) * 1024 };
  });
}

export async function openApi(): Promise<Outcome> {
  if (!existsSync(GITHUB)) {
    console.warn(
      "Skipping the OpenAPI benchmark: GitHub's document is not in ../shared/data beside the checkout.",
    );
    return { comparisons: [], tables: [] };
  }
  const document = gunzipSync(readFileSync(GITHUB));
  const peer = join(dirname(createRequire(import.meta.url).resolve(`${PEER}/package.json`)), 'bin/cli.js');
  const samples: [Cost[], Cost[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    samples[0].push(await costOf(document, [EXAMPLE, 'api.json', 'out'], 'out/types.ts'));
    samples[1].push(await costOf(document, [peer, 'api.json', '-o', 'out.ts'], 'out.ts'));
  }
  const [ours, theirs] = samples.map((costs) => ({
    time: median(costs.map(({ time }) => time)),
    memory: median(costs.map(({ memory }) => memory)),
  }));
  const rowOf = (name: string, { time, memory }: Cost): string[] => [name, duration(time), size(memory)];
  return {
    comparisons: [
      {
        work: "A client for GitHub's API",
        against: PEER,
        speed: theirs.time / ours.time,
        target: { asFast: 1 },
        also: {
          measured: `${times(ours.memory / theirs.memory)} the memory`,
          target: 'no more memory',
          met: ours.memory <= theirs.memory,
        },
      },
    ],
    tables: [
      {
        title: "A client for GitHub's API",
        head: ['', 'Time', 'Peak resident memory'],
        rows: [rowOf('The OpenAPI example: types and functions', ours), rowOf(`${PEER}: types`, theirs)],
      },
    ],
  };
}

/** Each file uses two others, and an index exports them all. */
function linkedProject(count: number, options?: ProjectOptions): Project {
  const project = new Project(options);
  const names = Array.from({ length: count }, (_, at) => unique(`Model${at}`));
  names.forEach((name, at) => {
    const [next, far] = [names[(at + 1) % count], names[(at * 7) % count]];
    project
      .file(`part${at % 20}/model${at}.ts`)
      .add(stmt.ts`class ${name} { far?: ${far}; next() { return new ${next}(); } }`);
    project.file('index.ts').add(stmt`export { ${name} };`);
  });
  return project;
}

async function timeOf(
  count: number,
  work: (project: Project, folder: string) => Promise<number>,
  options?: ProjectOptions,
): Promise<number> {
  return inNewFolder(async (folder) => {
    const start = performance.now();
    if ((await work(linkedProject(count, options), folder)) !== count + 1)
      throw new Error('The project lacks files.');
    return performance.now() - start;
  });
}

const written = async (project: Project, folder: string): Promise<number> =>
  (await project.write(folder)).written.length;

export async function growthOfProject(): Promise<Outcome> {
  const works = {
    '`render`': async (project: Project) => (await project.render()).size,
    '`write`': written,
  };
  const rows: string[][] = [];
  for (const [name, work] of Object.entries(works)) {
    // Without a warm-up, the smaller project would pay for compiling, and growth would look too good.
    await timeOf(MANY, work);
    const samples: [number[], number[]] = [[], []];
    for (let round = 0; round < ROUNDS * 2 - 1; round++) {
      samples[0].push(await timeOf(FEW, work));
      samples[1].push(await timeOf(MANY, work));
    }
    const [few, many] = samples.map(median);
    rows.push([name, duration(few), duration(many), times(many / few)]);
  }
  const head = ['', `${FEW} files`, `${MANY.toLocaleString('en')} files`, 'Growth'];
  return { comparisons: [], tables: [{ title: 'Growth of a project', head, rows }] };
}

export async function formattedProject(): Promise<Outcome> {
  const formatters = [undefined, 'oxfmt', 'biome'] as const;
  const samples = formatters.map((): number[] => []);
  // The first round is a warm-up.
  for (let round = 0; round < ROUNDS * 2; round++)
    for (const [at, formatter] of formatters.entries())
      samples[at].push(await timeOf(FEW, written, { formatter }));
  const [plain, oxfmt, biome] = samples.map((each) => median(each.slice(1)));
  const rows = Object.entries({ None: plain, oxfmt, Biome: biome }).map(([name, time]) => [
    name,
    duration(time),
    times(time / plain),
  ]);
  return {
    comparisons: [
      {
        work: `Writing ${FEW} files through oxfmt`,
        against: 'no formatter',
        speed: plain / oxfmt,
        target: { within: 2.5 },
      },
    ],
    tables: [{ title: `Writing ${FEW} files`, head: ['Formatter', 'Time', 'Against none'], rows }],
  };
}
