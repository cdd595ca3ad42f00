// Every kind of name, in the same few spellings, nested in every kind of scope and spread over files.
// Each declaration has a value of its own, and each use says which value it must find.
import { runInNode } from '@jswright/testing/run';
import fc from 'fast-check';
import { builtin, expr, fn, helper, ident, imported, named, stmt, unique, Writer } from 'jswright';
import { Project } from 'jswright/project';

const SPELLINGS = ['a', 'b', 'a2'];
const MAKERS = { plain: ident, unique, named, numbered: (text) => named(text, { numbered: true }) };

const within = (body) => stmt`(${fn(body)}).call();`;

/** Each writes a scope that declares `name` as `value`, and calls `body` with its Writer and what stands for the name. */
const SCOPES = {
  loop: (w, name, value, body) => w.for(name, [value], body),
  parameter: (w, name, value, body) => w.add(stmt`(${fn([name], body)})(${value});`),
  arrow: (w, name, value, body) => w.add(stmt`(${fn({ params: [name], arrow: true }, body)})(${value});`),
  catch: (w, name, value, body) => w.try((w) => w.add(stmt`throw ${value};`)).catch(name, body),
  block: (w, name, value, body) => w.if('true', (w) => body(w, w.let(name, value))),
  ...Object.fromEntries(
    [
      (name, value, body) => stmt`(({ k: [${name} = ${value}] }) => { ${body} })({ k: [] });`,
      (name, value, body) => stmt`(() => { { var ${name} = ${value}; } { ${body} } })();`,
      (name, value, body) => stmt`switch (0) { case 0: let ${name} = ${value}; default: { ${body} } }`,
      (name, value, body) => stmt`for (let ${name} = ${value}; ; ) { { ${body} } break; }`,
      (name, value, body) => stmt`(function ${name}() { ${name}.toString = () => ${value}; { ${body} } })();`,
      (name, value, body) => stmt`{ function ${name}() {} ${name}.toString = () => ${value}; { ${body} } }`,
      (name, value, body) => stmt`(class ${name} { static toString = () => ${value}; static { ${body} } });`,
      (name, value, body) => stmt`new class { k = ((${name}) => { ${body} })(${value}); };`,
      (name, value, body) => stmt`({ set k(${name}) { ${body} } }).k = ${value};`,
    ].map((template, index) => [
      `template ${index}`,
      (w, name, value, body) => {
        const code = typeof name === 'string' ? ident(name) : name;
        w.add(
          template(
            code,
            value,
            within((inner) => body(inner, code)),
          ),
        );
      },
    ]),
  ),
};

const spelling = fc.constantFrom(...SPELLINGS);
const declaration = fc.record({
  kind: fc.constantFrom('variable', 'variable', ...Object.keys(MAKERS)),
  spelling,
});
const use = fc.record({
  kind: fc.constantFrom('declared', 'declared', 'declared', 'plain', 'helper', 'imported', 'builtin'),
  spelling,
  pick: fc.nat(),
});
const blockOf = (depth) =>
  fc.record({
    declarations: fc.array(declaration, { maxLength: 3 }),
    uses: fc.array(use, { minLength: 1, maxLength: 4 }),
    scopes:
      depth === 0
        ? fc.constant([])
        : fc.array(
            fc.record({
              form: fc.constantFrom(...Object.keys(SCOPES)),
              declaration,
              block: blockOf(depth - 1),
            }),
            { maxLength: 2 },
          ),
  });

/** Writes the files of one sample. Each may use what the top levels of the earlier ones declare. */
function write(blocks, writers) {
  const counts = { values: 0, uses: 0 };
  const exported = writers.map(() => ({}));
  const helpers = Object.fromEntries(
    SPELLINGS.map((text) => [
      text,
      helper(text, (name) => stmt`const ${name} = 'helper ' + ${imported(text, './m.mjs')};`),
    ]),
  );

  /** `spelled` says that plain names find it. */
  const declared = ({ kind, spelling: text }) => ({
    text,
    kind,
    value: `value ${counts.values++}`,
    name: kind === 'variable' ? text : MAKERS[kind](text),
    spelled: kind === 'variable' || kind === 'plain',
  });

  function meant({ kind, spelling: text, pick }, visible) {
    const ours = visible.filter(({ kind: made }) => made !== 'plain');
    const chosen = kind === 'declared' && ours[pick % ours.length];
    if (chosen) return [chosen.code, chosen.value];
    if (kind === 'helper') return [helpers[text], `helper import ${text}`];
    if (kind === 'imported') return [imported(text, './m.mjs'), `import ${text}`];
    if (kind === 'builtin') return [builtin(text), `global ${text}`];
    return [
      ident(text),
      visible.findLast((each) => each.spelled && each.text === text)?.value ?? `global ${text}`,
    ];
  }

  function writeBlock(w, { declarations, uses, scopes }, around, own, exports) {
    for (const item of declarations.map(declared)) {
      const clashes = (other) =>
        other.text === item.text &&
        (item.spelled ? other.spelled : exports && item.kind === 'named' && other.kind === 'named');
      if (own.some(clashes)) continue;
      own.push(item);
      if (exports && item.kind === 'named') {
        w.add(stmt`export const ${(item.code = item.name)} = ${item.value};`);
        exports[item.text] = item.value;
      } else if (item.kind === 'plain') w.add(stmt`const ${(item.code = item.name)} = ${item.value};`);
      else item.code = w.const(item.name, item.value);
    }
    const visible = [...around, ...own];
    for (const each of uses) {
      counts.uses++;
      const [code, value] = meant(each, visible);
      w.add(stmt`check(${each.pick % 3 ? code : expr`Object.values({ ${code} })`}, ${value});`);
    }
    for (const { form, declaration: wish, block } of scopes) {
      const item = declared(wish);
      // A template has no Variable to give.
      if (form.startsWith('template') && item.kind === 'variable') item.kind = 'plain';
      SCOPES[form](
        w,
        item.name,
        item.value,
        (inner, code) => void writeBlock(inner, block, visible, [{ ...item, code }]),
      );
    }
    return own;
  }

  const linked = [];
  blocks.forEach((block, at) => {
    const top = writeBlock(writers[at], block, [...linked], [], exported[at]);
    linked.push(...top.filter(({ kind }) => kind !== 'plain').map((item) => ({ ...item, spelled: false })));
  });
  return { uses: counts.uses, exported };
}

const MAIN = `
  import { readFileSync } from 'node:fs';
  for (const text of ${JSON.stringify(SPELLINGS)}) globalThis[text] = 'global ' + text;
  const faults = [];
  for (const { files, uses, exported } of JSON.parse(readFileSync('samples.json', 'utf8'))) {
    const fault = (what) => faults.push([what, ...files.map((file) => readFileSync(file, 'utf8'))].join('\\n----\\n'));
    let count = 0;
    globalThis.check = (found, meant) => (count++, String(found) === meant || fault(found + ' is not ' + meant));
    for (const [at, file] of files.entries()) {
      const module = await import('./' + file).catch(fault);
      for (const name in exported[at]) if (module[name] !== exported[at][name]) fault('the export ' + name);
    }
    if (count !== uses) fault('a use did not run');
  }
  console.log(faults.sort((a, b) => a.length - b.length)[0] ?? 'all found');`;

function runAll(samples, files) {
  const m = SPELLINGS.map((text) => `export const ${text} = 'import ${text}';`).join('');
  return runInNode({ 'main.mjs': MAIN, 'm.mjs': m, 'samples.json': JSON.stringify(samples), ...files });
}

const [seed, scale] = [Number(process.env.SEED ?? 23), Number(process.env.SCALE ?? 1)];

test('each name finds its declaration in one program', () => {
  const files = {};
  const samples = fc.sample(blockOf(3), { seed, numRuns: 150 * scale }).map((block, index) => {
    const w = new Writer();
    const sample = write([block], [w]);
    files[`${index}.mjs`] = w.toString();
    return { ...sample, files: [`${index}.mjs`] };
  });
  expect(runAll(samples, files)).toBe('all found');
});

test('and across files', async () => {
  const [files, samples] = [{}, []];
  for (const blocks of fc.sample(fc.tuple(blockOf(1), blockOf(2), blockOf(2)), {
    seed,
    numRuns: 50 * scale,
  })) {
    const project = new Project();
    const paths = blocks.map((_, at) => `${samples.length}-${at}.mjs`);
    samples.push({
      ...write(
        blocks,
        paths.map((path) => project.file(path)),
      ),
      files: paths,
    });
    Object.assign(files, Object.fromEntries(await project.render()));
  }
  expect(runAll(samples, files)).toBe('all found');
});

test('skipping the analysis changes no text, and lets no fault through', () => {
  const [x, y] = ['a', 'a'].map((text) => new Writer().let(text));
  const name = fc.constantFrom(x, x, y, ident('a'), ident('f'), unique('a'), unique('f'));
  const forms = [
    (name) => stmt`use(${name});`,
    (name) => stmt`${name}();`,
    (name, other) => stmt`const ${name} = ${other};`,
    (name) => stmt`let ${name};`,
    (name) => stmt`var ${name};`,
    (name, other) => stmt`class ${name} extends ${other} {}`,
    (name, other) => stmt.ts`enum E { a = ${name}, b = ${other} }`,
    (name, other) => stmt.ts`type ${name} = typeof ${other};`,
    (name, _, body) => stmt`function ${name}() { ${body} }`,
    (name, _, body) => stmt`(function ${name}() { ${body} });`,
    (name, other, body) => stmt`((${name} = ${other}) => { ${body} })();`,
    (name, other, body) => stmt`for (const ${name} of ${other}) { ${body} }`,
    (name, _, body) => stmt`try {} catch (${name}) { ${body} }`,
    (name, _, body) => stmt`switch (${name}) { default: ${body} }`,
    (_, __, body) => stmt`{ ${body} }`,
  ];
  const statements = (depth) =>
    fc.array(
      fc
        .tuple(fc.constantFrom(...forms), name, name, depth > 0 ? statements(depth - 1) : fc.constant([]))
        .map(([form, ...holes]) => form(...holes)),
      { maxLength: 3 },
    );
  function outcome(code) {
    try {
      return new Writer().add(code).toString();
    } catch (error) {
      // A program may have several faults, and which is found first does not matter.
      return error.name;
    }
  }
  // Any `named` makes the analysis run.
  const isSame = (code) =>
    expect(outcome([code, stmt`${ident('z')};`])).toBe(outcome([code, stmt`${named('z')};`]));
  fc.assert(fc.property(statements(2), isSame), { seed, numRuns: 1000 * scale });
});
