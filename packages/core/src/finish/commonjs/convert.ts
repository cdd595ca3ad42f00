// Rewrites a finished ES module as CommonJS. Like Rollup, it makes a lone default export the whole
// of `module.exports`, and otherwise puts it under `default`.
import type * as t from '@babel/types';
import { isExpression } from '../../tree/babel.js';
import { withCommentsOf } from '../../tree/comments.js';
import { describe, GenerationError } from '../../text/errors.js';
import { nameIn, topLevelNames } from '../modules.js';
import * as n from '../../tree/nodes.js';
import type { NameSupply } from '../supply.js';

export const COMMONJS_NAMES = ['require', 'module', 'exports'];

const id = n.identifier;
const required = (source: t.StringLiteral): t.Expression => n.call(id('require'), [structuredClone(source)]);

/** The default export of a required module: its `default` if it was an ES module, else all of it. */
function defaultOf(source: t.StringLiteral): t.Expression {
  const test = {
    ...n.member(id('m'), '__esModule'),
    type: 'OptionalMemberExpression',
    optional: true,
  } as t.Expression;
  const pick: t.Expression = {
    type: 'ConditionalExpression',
    test,
    consequent: n.member(id('m'), 'default'),
    alternate: id('m'),
  };
  return n.call(n.arrow([id('m')], pick), [required(source)]);
}

function requireStatements({ specifiers, source }: t.ImportDeclaration): t.Statement[] {
  if (specifiers.length === 0) return [n.statement(required(source))];
  const statements: t.Statement[] = [];
  const properties: t.ObjectProperty[] = [];
  for (const specifier of specifiers) {
    const { local } = specifier;
    if (specifier.type === 'ImportNamespaceSpecifier')
      statements.push(n.declare('const', local, required(source)));
    else if (specifier.type === 'ImportDefaultSpecifier' || nameIn(specifier.imported) === 'default') {
      statements.push(n.declare('const', local, defaultOf(source)));
    } else {
      if (specifier.importKind === 'type') refuseTypeScript();
      const shorthand = nameIn(specifier.imported) === local.name;
      properties.push({
        type: 'ObjectProperty',
        key: specifier.imported,
        value: local,
        computed: false,
        shorthand,
      });
    }
  }
  if (properties.length > 0)
    statements.push(n.declare('const', { type: 'ObjectPattern', properties }, required(source)));
  return statements;
}

/** The statements that put these values on `exports`, in the forms that Node finds by reading the source. */
function exportStatements(
  exported: Map<string, t.Expression>,
  topLevel: Map<string, t.Node>,
  ascii?: boolean,
): t.Statement[] {
  const define = (name: string, properties: t.ObjectProperty[]): t.Statement => {
    const global = topLevel.has('Object') ? n.member(id('globalThis'), 'Object') : id('Object');
    return n.statement(
      n.call(n.member(global, 'defineProperty'), [
        id('exports'),
        n.escapedString(name, ascii),
        n.object(properties),
      ]),
    );
  };
  const statements = [...exported].map(([name, value]) => {
    const declaration = value.type === 'Identifier' ? topLevel.get(value.name) : undefined;
    const canChange = declaration?.type === 'VariableDeclaration' && declaration.kind !== 'const';
    if (!canChange && name !== '__proto__') {
      return n.statement(
        n.assign(n.member(id('exports'), n.isPlainKey(name) ? name : n.escapedString(name, ascii)), value),
      );
    }
    // A getter keeps the export live.
    const getter = n.functionExpression([], n.block([n.returnStatement(value)]));
    return define(name, [n.property('enumerable', n.boolean(true)), n.property('get', getter)]);
  });
  return exported.has('default')
    ? [define('__esModule', [n.property('value', n.boolean(true))]), ...statements]
    : statements;
}

function refuseTypeScript(): never {
  throw new GenerationError(
    'misplaced',
    'These imports or exports mix TypeScript declarations with values, and cannot be written as CommonJS. Write ESM, and let TypeScript convert it.',
  );
}

export function toCommonJs(program: t.Program, supply: NameSupply, ascii?: boolean): void {
  const topLevel = topLevelNames(program.body);
  const clash = COMMONJS_NAMES.find((name) => topLevel.has(name));
  if (clash) {
    throw new GenerationError(
      'name-clash',
      `CommonJS needs the name ${clash}, which the program declares. Rename it.`,
    );
  }
  // Imports run first, wherever they stand.
  const head: t.Statement[] = [];
  const body: t.Statement[] = [];
  const exported = new Map<string, t.Expression>();
  const addExport = (name: string, value: t.Expression): void => {
    if (exported.has(name)) throw new GenerationError('name-clash', `${describe(name)} is exported twice.`);
    if (value.type === 'Identifier' && topLevel.get(value.name)?.type.startsWith('TS')) refuseTypeScript();
    exported.set(name, value);
  };
  const hold = (hint: string, value: t.Expression, to: t.Statement[], from: t.Node): string => {
    const name = supply.take(hint);
    to.push(withCommentsOf(from, n.declare('const', id(name), value)));
    return name;
  };

  for (const node of program.body) {
    if (node.type === 'ImportDeclaration' && node.importKind !== 'type') {
      head.push(
        ...requireStatements(node).map((made, index) => (index === 0 ? withCommentsOf(node, made) : made)),
      );
    } else if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node;
      if (!isExpression(declaration) && declaration.id) {
        body.push(withCommentsOf(node, declaration));
        addExport('default', id(declaration.id.name));
      } else {
        const value = {
          ...declaration,
          type: declaration.type.replace('Declaration', 'Expression'),
        } as t.Expression;
        addExport(
          'default',
          node === program.body.at(-1)
            ? withCommentsOf(node, value)
            : id(hold('_default', value, body, node)),
        );
      }
    } else if (node.type === 'ExportNamedDeclaration' && node.exportKind !== 'type') {
      if (node.declaration) {
        body.push(withCommentsOf(node, node.declaration));
        for (const name of topLevelNames([node.declaration]).keys()) addExport(name, id(name));
      }
      for (const specifier of node.specifiers) {
        if (specifier.type === 'ExportSpecifier' && specifier.exportKind === 'type') refuseTypeScript();
        const local = specifier.type === 'ExportSpecifier' ? nameIn(specifier.local) : undefined;
        let name = local!;
        if (node.source) {
          const whole = local === 'default' ? defaultOf(node.source) : required(node.source);
          name = hold(
            'reexport',
            local === undefined || local === 'default'
              ? whole
              : n.member(whole, n.escapedString(local, ascii)),
            head,
            specifier,
          );
        }
        addExport(nameIn(specifier.exported), id(name));
      }
    } else if (node.type === 'ExportAllDeclaration' && node.exportKind !== 'type') {
      throw new GenerationError(
        'misplaced',
        '`export * from` cannot be written as CommonJS. Export the names one by one.',
      );
    } else body.push(node);
  }

  const tail =
    exported.size === 1 && exported.has('default')
      ? [n.statement(n.assign(n.member(id('module'), 'exports'), exported.get('default')!))]
      : exportStatements(exported, topLevel, ascii);
  program.body = head.concat(body, tail);
  // Module code is strict, and has to stay so.
  if (!program.directives.some(({ value }) => value.value === 'use strict')) {
    program.directives.push(n.directive('use strict'));
  }
}
