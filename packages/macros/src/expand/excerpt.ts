// Cuts out of a file what must run while building: a macro's arguments or a snippet, with the
// constants that they use. Each part keeps its line, so that stack traces point into the user's file.
import { dirname } from 'node:path';
import type { NodePath, types as t } from '@babel/core';
import { type GenerationError, hasOwnThis, isWrapper } from '@jswright/core';
import { editorAt, keysChanged } from '@jswright/edit';
import { bindingAt, declarationOf, fault, memberOn, variableAt, walkPaths } from './paths.js';

/** What an excerpt needs from the expansion that it is part of. */
export interface ExcerptHost {
  /** The `type` that marks a macro import. */
  settings: { attribute: string };
  /** Replaces the macros and snippets under `path` with their results. */
  expandWithin(path: NodePath): void;
  /** The results that are dumped values. */
  data: WeakSet<t.Node>;
  /** The text of a part, with those results in it. */
  textOf(path: NodePath): string;
}

export interface Excerpt {
  /** The declarations that it uses, and the import specifiers. */
  constants: Set<NodePath>;
  imports: Set<NodePath>;
  globals: Set<string>;
}

const CONSTANT_SYNTAX =
  /^(\w+Literal|TemplateElement|Identifier|(Array|Object|Unary|Binary|Logical|Conditional|(Optional)?Member)Expression|ObjectProperty|(Spread|Rest)Element|\w+Pattern|VariableDeclarator)$/;
const CONSTANT_DECLARATION = /^(Function|Class|TSEnum|TSModule)Declaration$/;
const CONSTANT_GLOBALS = new Set(['undefined', 'NaN', 'Infinity']);
const RUN = '$jswright';

const isInside = (path: NodePath, outer: NodePath): boolean =>
  path.find(({ node }) => node === outer.node) !== null;

const isFreeze = (path: NodePath): boolean =>
  path.isCallExpression() &&
  path.get('callee').matchesPattern('Object.freeze') &&
  !declarationOf(path, 'Object');

const isConstant = ({ node, parent }: NodePath): boolean =>
  node.type === 'VariableDeclarator'
    ? (parent as t.VariableDeclaration).kind === 'const' && Boolean(node.init)
    : CONSTANT_DECLARATION.test(node.type);

/** Whether TypeScript merges a further enum or namespace into the declaration of a name. */
function isMerged(path: NodePath, name: string): boolean {
  const parts = editorAt(path).tree.declarationsOf(bindingAt(path, name));
  return parts.filter(({ holder }) => CONSTANT_DECLARATION.test(holder.node.type)).length > 1;
}

/** The places where the program plainly changes the object that `name` means in its declaration. */
function changesOf(declaration: NodePath, name: string): NodePath[] {
  const { tree } = editorAt(declaration);
  return (bindingAt(declaration, name)?.references ?? [])
    .filter((use) => tree.isCurrent(use) && keysChanged(use.node, use.path) && tree.contains(use.node))
    .map(({ node }) => tree.babelPath(node));
}

/** Finds what `roots` need. A snippet may do anything; arguments must be constant. */
export function excerptOf(roots: NodePath[], kind: 'snippet' | 'arguments', host: ExcerptHost): Excerpt {
  const constants = new Set<NodePath>();
  const imports = new Set<NodePath>();
  const globals = new Set<string>();
  const isSnippet = kind === 'snippet';
  /** For the name of each constant, the place in a root that led to it. */
  const origins = new Map<string, NodePath>();

  function refuse(at: NodePath, reason: string, advice?: string): GenerationError {
    advice ??= isSnippet
      ? "A snippet may use only the file's imports and constants."
      : "A macro's arguments must be literals, constants or other macros' results; for other code, use codeMacro().";
    return fault(at, `${reason}, so it is not known while building. ${advice}`, 'macro-argument');
  }

  /** `origin` is the place in a root that led here. */
  function gather(part: NodePath, origin?: NodePath): void {
    const isFree = isSnippet || part.isTSEnumDeclaration();
    walkPaths(part, (path) => {
      if (host.data.has(path.node)) return false;
      if (!isFree && !CONSTANT_SYNTAX.test(path.type) && !isWrapper(path.node) && !isFreeze(path)) {
        const what = origin ? `\`${origin}\`` : 'This argument';
        throw refuse(origin ?? path, `${what} is computed when the program runs`);
      }
      if (path.isMetaProperty() && memberOn(path)?.key === 'env')
        throw refuse(
          path,
          '`import.meta.env` is filled in by the bundler, after snippets',
          'Use process.env.',
        );
      const name = path.isThisExpression() ? 'this' : variableAt(path);
      if (name === 'this' || name === 'arguments') {
        const owner = path.find(
          (each) => each.node === part.node || hasOwnThis(each.parent, String(each.listKey ?? each.key)),
        );
        if (owner?.node === part.node) throw refuse(path, `\`${name}\` belongs to the running program`);
      } else if (name !== undefined) follow(path, name, part, origin ?? path, isFree);
    });
  }

  function follow(path: NodePath, name: string, part: NodePath, origin: NodePath, isFree: boolean): void {
    const declaration = declarationOf(path, name);
    if (!declaration) {
      const isKnown = isFree || CONSTANT_GLOBALS.has(name) || isFreeze(path.parentPath!.parentPath!);
      if (!isKnown) throw refuse(origin, `\`${name}\` is a global`);
      globals.add(name);
    } else if (declaration.parentPath!.isImportDeclaration()) {
      const advice = `Import it with { type: '${host.settings.attribute}' } too; or, to pass it as code, use codeMacro().`;
      if (!isSnippet) throw refuse(origin, `\`${name}\` is an ordinary import`, advice);
      imports.add(declaration);
    } else if (!isInside(declaration, part) && !constants.has(declaration)) {
      if (!isConstant(declaration) || path.scope.getBinding(name)?.constant === false)
        throw refuse(origin, `\`${name}\` is not a constant`);
      if (isMerged(path, name)) throw refuse(origin, `\`${name}\` is declared in several parts`);
      constants.add(declaration);
      origins.set(name, origin);
      host.expandWithin(declaration);
      gather(declaration, origin);
    }
  }

  for (const root of roots) gather(root);
  // What the rest of the program does to a constant's object would be missing from our copy of it.
  const parts = [...roots, ...constants];
  for (const declaration of constants) {
    for (const name of Object.keys(declaration.getOuterBindingIdentifiers())) {
      const change = changesOf(declaration, name).find((path) => !parts.some((part) => isInside(path, part)));
      const origin = origins.get(name) ?? roots[0];
      if (change) throw refuse(origin, `\`${name}\` is changed on line ${change.node.loc?.start.line}`);
    }
  }
  return { constants, imports, globals };
}

/** An async function, as text, that calls the function `run`, written at `at`, with the constants in scope. */
export function functionFor(run: string, at: NodePath, { constants }: Excerpt, host: ExcerptHost): string {
  const statements = [...constants]
    .map((path) => ({ path, text: `${path.isVariableDeclarator() ? 'const ' : ''}${host.textOf(path)};` }))
    .concat({ path: at, text: `${RUN} = (${run});` })
    .map(({ path, text }) => {
      const { line = 0, column = 0 } =
        path.find(({ node }) => Boolean(node.loc) && node.type !== 'Program')?.node.loc!.start ?? {};
      const depth = path.getAncestry().filter((each) => each !== path && each.isScope()).length;
      return { text, line, column, depth };
    })
    .sort((a, b) => a.line - b.line || a.column - b.column);

  let source = `async () => { 'use strict'; let ${RUN}; `;
  let [line, depth] = [1, 0];
  for (const next of statements) {
    // Blocks stand for the scopes between, so that inner names still hide outer ones.
    const braces = next.depth > depth ? '{'.repeat(next.depth - depth) : '}'.repeat(depth - next.depth);
    const text = braces + '\n'.repeat(Math.max(0, next.line - line)) + next.text;
    source += text;
    line += text.split('\n').length - 1;
    depth = next.depth;
  }
  return `${source}${'}'.repeat(depth)} return ${RUN}(); }`;
}

/** The imports, and substitutes for what a CommonJS file would have. */
export function preludeFor({ imports, globals }: Excerpt, filename: string): string {
  const commonJs = {
    require: `(await import('node:module')).createRequire(import.meta.url)`,
    __filename: JSON.stringify(filename),
    __dirname: JSON.stringify(dirname(filename)),
  };
  const declarations = [...imports].map((path) => {
    const { source } = path.parent as t.ImportDeclaration;
    return `import ${path.isImportSpecifier() ? `{ ${path} }` : path} from ${JSON.stringify(source.value)};`;
  });
  const substitutes = Object.entries(commonJs).filter(([name]) => globals.has(name));
  return [...declarations, ...substitutes.map(([name, value]) => `const ${name} = ${value};`)].join('\n');
}
