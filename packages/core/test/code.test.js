import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import * as t from '@babel/types';
import { code, Code, dump, ident, imported, isCode, quotemeta, unique } from 'jswright/dumper';
import { evaluate, failure, HOSTILE, inFolder, runInNode, UNSAFE } from '@jswright/testing/run';

describe('Code', () => {
  test('does not change with the node it was made from, or the tree it gave', () => {
    const node = t.arrayExpression([t.numericLiteral(1)]);
    const made = code(node);
    node.elements.push(t.numericLiteral(2));
    made.toAst().elements.push(t.numericLiteral(3));
    expect(String(made)).toBe('[1]');
    expect(inspect(made)).toBe('Code([1])');
    expect(made).toBeInstanceOf(Code);
  });

  test('takes a list of statements', () => {
    const made = code([t.debuggerStatement(), t.returnStatement()]);
    expect(made.toString({ compact: true })).toBe('debugger;return;');
    expect(made.toAst().type).toBe('Program');
  });

  test.each([
    [null],
    ['a + b'],
    [{ type: 'Nonsense' }],
    [{ type: 'constructor' }],
    [[t.identifier('a')]],
    [[null]],
  ])('code(%j) is refused', (node) => expect(failure(() => code(node)).code).toBe('invalid-node'));

  test('nothing from JSON is Code', () => {
    for (const value of [JSON.parse(JSON.stringify(ident('a'))), t.identifier('a'), 'a', null])
      expect(isCode(value)).toBe(false);
  });

  test('passes between two installed copies', () => {
    inFolder({}, (folder) => {
      for (const name of ['dist', 'package.json'])
        cpSync(fileURLToPath(new URL(`../${name}`, import.meta.url)), join(folder, name), {
          recursive: true,
        });
      const script = `import { Writer, isCode } from 'jswright';
        import * as other from ${JSON.stringify(join(folder, 'dist/index.js'))};
        const name = other.imported('sep', 'node:path');
        const w = new Writer();
        w.const('sep', [name]);
        console.log(isCode(name), w.toString({ compact: true }));`;
      expect(runInNode({ 'main.mjs': script })).toBe(
        'true import{sep as sep2}from"node:path";const sep=[sep2];',
      );
    });
  });
});

describe('names', () => {
  test.each(['a-b', 'a b', '', 'class', 'await', '1a', 'a.b', 'a()', 1, undefined])(
    'ident(%p) is refused',
    (name) => expect(failure(() => ident(name)).code).toBe('invalid-name'),
  );

  test.each([...HOSTILE, '', 'class', '9', 'undefined'])('%j is a fine hint', (hint) => {
    const name = String(unique(hint));
    expect(evaluate(`((${name}) => [${name}, undefined])(1)`)).toEqual([1, undefined]);
  });

  test('a lone expression has no place for an import', () => {
    const name = imported('join', 'node:path');
    for (const work of [() => String(name), () => name.toAst(), () => dump([name])]) {
      expect(failure(work)).toMatchObject({ name: 'GenerationError', code: 'needs-import' });
    }
  });
});

test.each(HOSTILE)('quotemeta(%j) is ASCII, and safe between either quotes', (text) => {
  const escaped = quotemeta(text);
  expect(escaped).toMatch(/^[ -~]*$/);
  expect(escaped).not.toMatch(UNSAFE);
  expect([evaluate(`"${escaped}"`), evaluate(`'${escaped}'`)]).toEqual([text, text]);
});
