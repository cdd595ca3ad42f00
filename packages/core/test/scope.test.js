// The scope analysis, judged by eslint-scope over acorn's tree and by TypeScript's checker.
import { analyzeScopes, isTarget } from '@jswright/core';
import { parse } from '@jswright/core/parser';
import { sourcesIn } from '@jswright/testing/published';
import * as acorn from 'acorn';
import * as eslintScope from 'eslint-scope';
import ts from 'typescript';

const analyze = (text, sourceType = 'module', plugins = ['typescript', 'decorators-legacy']) =>
  analyzeScopes(parse(text, { sourceType, plugins, errorRecovery: true }).program);

/** Babel 7 starts the node of `const T` or `in T` before the name. */
const startOf = ({ node }, text) =>
  text.indexOf(
    node.name,
    node.start + /^((const|in|out)\s+)*/.exec(text.slice(node.start, node.start + 20))[0].length,
  );

/** Where the two disagree. Each maps the offset of a reference to that of its first declaration, or to -1. */
const disagreements = (ours, theirs, text) =>
  [...new Set([...ours.keys(), ...theirs.keys()])]
    .filter((at) => ours.get(at) !== theirs.get(at))
    .map((at) => `${text.slice(at, at + 30)} at ${at}: ours ${ours.get(at)}, theirs ${theirs.get(at)}`);

describe('variables agree with eslint-scope', () => {
  function byEslint(text, sourceType) {
    const tree = acorn.parse(text, { ecmaVersion: 'latest', sourceType, ranges: true });
    // In a function of its own, since eslint-scope leaves a script's `var`s unresolved.
    const options = { ecmaVersion: 2024, sourceType, nodejsScope: sourceType === 'script', ignoreEval: true };
    const { scopes } = eslintScope.analyze(tree, options);
    const declared = new Set(
      scopes.flatMap(({ variables }) => variables.flatMap(({ identifiers }) => identifiers)),
    );
    return new Map(
      scopes
        .flatMap(({ references }) => references)
        .filter(({ identifier }) => !declared.has(identifier))
        .map(({ identifier, resolved }) => [identifier.start, resolved?.identifiers[0]?.start ?? -1]),
    );
  }

  test.each([
    ['lodash', 'lodash', /^lodash\.min\.js$/, 'script'],
    ['acorn', 'acorn/dist', /^acorn\.mjs$/, 'module'],
    ['zod', 'zod/v4/core', /^(schemas|util|checks)\.js$/, 'module'],
    ['commander', 'commander/lib', /\.js$/, 'module'],
  ])('in %s', (_, folder, pattern, sourceType) => {
    let count = 0;
    for (const [name, text] of sourcesIn(folder, pattern)) {
      const variables = analyze(text, sourceType, []).references.filter(
        ({ space }) => space === 'value' || space === 'any',
      );
      const ours = new Map(
        variables.map(({ node, binding }) => [node.start, binding?.declarations[0]?.node.start ?? -1]),
      );
      expect([name, disagreements(ours, byEslint(text, sourceType), text)]).toEqual([name, []]);
      count += ours.size;
    }
    expect(count).toBeGreaterThan(1000);
  });
});

describe("types and values agree with TypeScript's checker", () => {
  /** Whether a name is looked up in the scopes around it. */
  function isReference(node) {
    const { parent } = node;
    if (ts.isShorthandPropertyAssignment(parent)) return true;
    if (ts.isExportSpecifier(parent))
      return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
    const isKey =
      [parent.name, parent.propertyName, parent.label].includes(node) ||
      (ts.isQualifiedName(parent) && parent.right === node);
    const isImported = ts.findAncestor(node, (above) => above.parent?.qualifier === above);
    return !isKey && !isImported && node.text !== 'this' && node.text !== 'const';
  }

  function byChecker(text, name) {
    const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
    const options = {
      noLib: true,
      noResolve: true,
      types: [],
      target: ts.ScriptTarget.Latest,
      experimentalDecorators: true,
    };
    const host = {
      ...ts.createCompilerHost(options),
      getSourceFile: (path) => (path === name ? file : undefined),
    };
    const checker = ts.createProgram([name], options, host).getTypeChecker();
    function symbolOf(node) {
      if (ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node)
        return checker.getShorthandAssignmentValueSymbol(node.parent);
      if (ts.isExportSpecifier(node.parent)) return checker.getExportSpecifierLocalTargetSymbol(node.parent);
      return checker.getSymbolAtLocation(node);
    }
    const found = new Map();
    (function visit(node) {
      if (ts.isIdentifier(node) && isReference(node)) {
        // A class and an interface that merge share the symbols of their type parameters.
        const isInReach = (each) =>
          !each.parent.typeParameters?.includes(each) ||
          ts.findAncestor(node, (above) => above === each.parent);
        const starts = symbolOf(node)
          ?.declarations?.filter(isInReach)
          .map(({ name: own }) => own.getStart());
        found.set(node.getStart(), starts?.length ? Math.min(...starts) : -1);
      }
      ts.forEachChild(node, visit);
    })(file);
    return found;
  }

  function compare(text, name = 'main.ts') {
    const plugins = [['typescript', { dts: name.endsWith('.d.ts') }], 'decorators-legacy'];
    const names = analyze(text, 'module', plugins).references.filter(
      ({ space }) => space !== 'label' && space !== 'private',
    );
    const ours = new Map(
      names.map(({ node, binding }) => [
        node.start,
        binding?.declarations[0] ? startOf(binding.declarations[0], text) : -1,
      ]),
    );
    expect([name, disagreements(ours, byChecker(text, name), text)]).toEqual([name, []]);
    return ours.size;
  }

  test.each([
    ['zod', 'zod/src/v4/core', /^(util|core|errors|checks)\.ts$/],
    ['rxjs', 'rxjs/src/internal', /^(\w+|ajax\/\w+)\.ts$/],
    ["Node's types", '@types/node', /^(stream|events|util|globals)\.d\.ts$/],
  ])('in %s', (_, folder, pattern) => {
    const counts = sourcesIn(folder, pattern).map(([name, text]) => compare(text, name));
    expect(counts.reduce((a, b) => a + b)).toBeGreaterThan(1000);
  });

  test.each([
    'type A = 1; const A = 2; function f<A>(a: A) { return A; } function g(A: 1): A { return A as A; }',
    'type I = 0; type U<T> = T extends [infer I, infer J extends I] ? I | J : I;',
    'type K = 0; type M<T> = { [K in keyof T as K]: K } | K;',
    'const a = 0; enum E { a, b = a } enum E { c = b } a;',
    'const x = 0, y = 0; namespace A.B { export const x = 1; const y = 1; } namespace A.B { x; y; } namespace A { B.x; }',
    'namespace N { export type T = 1 } function f(N: 1) { let a: N.T; let b: typeof N; }',
    'declare namespace N { const a: 1 } declare namespace N { const b: typeof a }',
    'export {}; declare global { interface G {} var g: G } let a: G = g;',
    'const a = 1; type F = (a: 1, b: typeof a) => typeof a; interface I { [a: string]: 1; m(a: 1): a is 1; [a]: 2 }',
    'const a = 1; class A<T> { constructor(private a: T, b = a) {} m(@a a) {} x = a; }',
    'const C = 1; const D = class C<T> extends Array<C<T>> { m() { return C; } }; C;',
    'namespace A { export const a = 1 } import B = A; import c = A.a; B.a; c;',
    'type T = [T: 1, U?: T]; function f(this: T, ...rest: T) { return rest as const; }',
  ])('in %s', (text) => expect(compare(text)).toBeGreaterThan(0));
});

test.each([
  ['var a; function a() {} { var a; let b; }', 'a: var function var, b: let'],
  ['function f(a) { var a; let b; }', 'f: function, a: parameter var, b: let'],
  ['try {} catch (e) { let e; }', 'e: catch let'],
  ['interface A {} class A {} namespace A {}', 'A: interface class namespace'],
  ['a: { a; class B { get #a() {} set #a(v) {} } }', 'a: label, B: class, a: private private, v: parameter'],
])('a binding shows all its declarations: %s', (text, expected) => {
  const shown = analyze(text).bindings.map(
    ({ key, declarations }) => `${key}: ${declarations.map(({ kind }) => kind).join(' ')}`,
  );
  expect(shown.join(', ')).toBe(expected);
});

test.each([
  ['{ function f() {} } f;', []],
  ['"use strict"; { function f() {} } f;', ['f']],
  ['{ let f; { function f() {} } } f;', ['f']],
  ['{ async function f() {} } f;', ['f']],
  ['function g(a = b) { var b; }', ['b']],
  ['switch (a) { case 1: let a; }', ['a']],
  ['a: { function f() { break a; } }', ['a']],
  ['class A extends (o.#x, B) { #x; m() { o.#x; } }', ['o', 'x', 'B']],
  ['<a b={c}><D.e /><f.g /></a>', ['c', 'D', 'f']],
  ['function f() { arguments; } () => arguments;', ['arguments']],
])('what is free in the script %s', (text, names) =>
  expect([...analyze(text, 'script', ['jsx']).free.keys()]).toEqual(names),
);

test.each([
  ['function f() { () => this; }', 'this FunctionDeclaration'],
  [
    'class A { [this.a] = this; static { super.b; } }',
    'this undefined, this ClassProperty, super StaticBlock',
  ],
  ['function f() { class A { m(@(this) a) {} } }', 'this FunctionDeclaration'],
  [
    'function f() { async () => { await arguments; new.target; } }',
    'await ArrowFunctionExpression, arguments FunctionDeclaration, new.target FunctionDeclaration',
  ],
  ['for await (a of b) { await using c = d; }', 'await undefined, await undefined'],
  ['function* f() { ({ [yield]() { return; } }); }', 'yield FunctionDeclaration, return ObjectMethod'],
  [
    'a: while (b) switch (c) { case 1: break; continue; break a; }',
    'break SwitchStatement, continue WhileStatement, break LabeledStatement',
  ],
  ['while (a) () => { break; };', 'break undefined'],
])('the owners in %s', (text, expected) =>
  expect(
    analyze(text)
      .contextUses.map(({ word, owner }) => `${word} ${owner?.node.type}`)
      .join(', '),
  ).toBe(expected),
);

test('a target is seen through casts and patterns', () => {
  const { references } = analyze(
    '(a as any) = x; b!++; [c, ...d] = x; ({ x: e, [x]: f = x } = x); for (g of x); x.y = 1;',
  );
  expect(
    references
      .filter(({ path }) => isTarget(path))
      .map(({ node }) => node.name)
      .join(''),
  ).toBe('abcdefg');
});

test('no tree is too deep, and a node that stands twice has two scopes', () => {
  const [block] = parse('{ let a; a; }', {}).program.body;
  let root = { type: 'BlockStatement', body: [block, block] };
  for (let depth = 0; depth < 50_000; depth++) root = { type: 'BlockStatement', body: [root] };
  expect(analyzeScopes(root).bindings.map(({ references }) => references.length)).toEqual([1, 1]);
});
