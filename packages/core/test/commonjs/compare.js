// Runs graphs of modules twice in Node: as the ES modules that they are, and converted to CommonJS.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stmt, Writer } from 'jswright';
import { inFolder } from '@jswright/testing/run';

export const convert = (source, options, tag = stmt) =>
  new Writer().add(tag.parse(source)).toString({ format: 'cjs', ...options });

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

const DRIVER = `
  import { createRequire } from 'node:module';
  import { inspect } from 'node:util';
  const [type, count] = process.argv.slice(2);
  const load = type === 'module' ? (path) => import(path) : createRequire(import.meta.url);
  process.on('warning', (warning) => log(warning.message));
  const logs = [];
  for (let index = 0; index < count; index++) {
    const lines = (logs[index] = []);
    globalThis.log = (...values) => lines.push(values.map((value) => inspect(value)).join(' '));
    globalThis.attempt = (work) => { try { return work(); } catch (error) { return error.name; } };
    globalThis.later = undefined;
    try {
      await load('./' + type + '/' + index + '/main.js');
      await later;
    } catch (error) {
      lines.push('threw ' + error.name);
    }
  }
  console.log(JSON.stringify(logs));`;

/**
 * A graph maps file names to sources, and starts at `main.js`. Its modules may call `log(…)` and
 * `attempt(work)`, and set `later` to a promise. Returns for each graph what both forms logged.
 */
export function compare(graphs, options) {
  return inFolder({ 'driver.mjs': DRIVER }, (cwd) => {
    const [expected, actual] = ['module', 'commonjs'].map((type) => {
      const manifest = JSON.stringify({ type });
      writeFiles(join(cwd, type), { 'package.json': manifest });
      graphs.forEach((graph, index) => {
        const files = Object.entries(graph).map(([name, source]) => [
          name,
          type === 'commonjs' && name.endsWith('.js') ? convert(source, options) : source,
        ]);
        const packages = files.filter(([name]) => name.startsWith('node_modules/'));
        const manifests = packages.map(([name]) => [join(dirname(name), 'package.json'), manifest]);
        writeFiles(join(cwd, type, String(index)), Object.fromEntries([...files, ...manifests]));
      });
      const args = ['--no-deprecation', 'driver.mjs', type, graphs.length];
      return JSON.parse(execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: 'pipe' }));
    });
    return graphs.map((_, index) => ({ expected: expected[index], actual: actual[index] }));
  });
}
