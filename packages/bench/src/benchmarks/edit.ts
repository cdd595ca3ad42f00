// Working inside code that others wrote: a Babel pass, one edit of a large file, and many edits.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import { type PluginObj, template, transformSync, types as t } from '@babel/core';
import { expr, imported, slot, stmt } from 'jswright';
import { at } from 'jswright/babel';
import { edit } from 'jswright/edit';
import { builders, generateCode, parseModule } from 'magicast';
import type { Outcome } from '../outcome.js';
import { type Contender, race, tabulate } from '../race.js';
import { duration, times } from '../units.js';

const published = (path: string): string =>
  readFileSync(createRequire(import.meta.url).resolve(path), 'utf8');

const withAt = (): PluginObj => ({
  visitor: {
    Function(path) {
      if (!t.isBlockStatement(path.node.body)) return;
      const body = at(path.get('body'));
      body.replace(stmt`{ traceIn(${path.node.loc!.start.line}); try { ${body} } finally { traceOut(); } }`);
    },
  },
});

const traced = template.statement('{ traceIn(%%line%%); try { %%body%% } finally { traceOut(); } }');
const withTemplate = (): PluginObj => ({
  visitor: {
    Function(path) {
      const { body, loc } = path.node;
      if (!t.isBlockStatement(body)) return;
      const block = traced({ line: t.numericLiteral(loc!.start.line), body: body.body }) as t.BlockStatement;
      path.get('body').replaceWith({ ...block, directives: body.directives });
    },
  },
});

/** Whether this is a lodash that still works, and leaves each function that it enters. */
function isTracedLodash(code: string): boolean {
  let [entered, left] = [0, 0];
  const module = { exports: {} as { chunk(items: number[], size: number): number[][] } };
  const load = runInThisContext(`(function (module, exports, traceIn, traceOut) {${code}\n})`);
  load(
    module,
    module.exports,
    () => entered++,
    () => left++,
  );
  return module.exports.chunk([1, 2, 3], 2).length === 2 && entered > 100 && entered === left;
}

export function wrapping(): Outcome {
  const source = published('lodash/lodash.js');
  const pass = (plugin: () => PluginObj): Contender<string> => ({
    run: () =>
      transformSync(source, { plugins: [plugin], sourceType: 'script', compact: false, configFile: false })!
        .code!,
    check: isTracedLodash,
  });
  const [work, against] = ["A Babel pass that wraps each of lodash's functions", '@babel/template'];
  const passes = race({ '`at`': pass(withAt), [against]: pass(withTemplate) });
  return {
    comparisons: [{ work, against, speed: passes[against] / passes['`at`'], target: { within: 1.3 } }],
    tables: [tabulate(work, { Time: passes })],
  };
}

export function oneEdit(): Outcome {
  const rules = Array.from(
    { length: 1000 },
    (_, id) =>
      `function rule${id}(file) {\n  // Rule ${id}.\n  const size = file.size * ${id};\n  return { name: 'rule-${id}', ok: size < 100 };\n}\n`,
  );
  const source = `import react from 'react-plugin';\n${rules.join('')}export default { plugins: [react()] };\n`;
  const check = (code: string): boolean =>
    /import \{ ?acme ?\} from/.test(code) && code.includes('[react(), acme()]');

  function ours(): string {
    const file = edit(source, { path: 'config.js' });
    file
      .exported('default')
      .get('plugins')
      .add(expr`${imported('acme', 'acme')}()`);
    return file.toString();
  }
  function theirs(): string {
    const file = parseModule(source);
    file.imports.$append({ imported: 'acme', from: 'acme' });
    file.exports.default.plugins.push(builders.functionCall('acme'));
    return generateCode(file).code;
  }

  const work = 'One edit of a 5,000-line file';
  const edits = race({ '`edit`': { run: ours, check }, magicast: { run: theirs, check } });
  return {
    comparisons: [
      { work, against: 'magicast', speed: edits.magicast / edits['`edit`'], target: { asFast: 2 } },
    ],
    tables: [tabulate(work, { Time: edits })],
  };
}

function replacing(count: number): Contender<string> {
  const source = Array.from(
    { length: count },
    (_, id) => `export function f${id}(x) {\n  check(x > ${id}, 'small');\n}\n`,
  ).join('');
  const [test, rest] = [slot(), slot()];
  return {
    run() {
      const file = edit(source, { path: 'checks.js' });
      for (const call of file.find(expr`check(${test}, ...${rest})`))
        call.replace(expr`${test} || ${imported('fail', 'acme')}(...${rest})`);
      return file.toString();
    },
    check: (code) => code.split("|| fail('small')").length === count + 1,
  };
}

export function growthOfEdits(): Outcome {
  const { few, many } = race({ few: replacing(1000), many: replacing(10_000) });
  const head = ['', '1,000 matches', '10,000 matches', 'Growth'];
  const rows = [['`find` and `replace`', duration(few), duration(many), times(many / few)]];
  return { comparisons: [], tables: [{ title: 'Growth of an edit', head, rows }] };
}
