// Cuts out of a file what must run while building: a macro's arguments or a snippet, with the
// constants that they use. Each part keeps its line, so that stack traces point into the user's file.
import { dirname } from 'node:path';
import type { NodePath, types as t } from '@babel/core';
import { type GenerationError, hasOwnThis, isWrapper } from '@jswright/core';
import { editorAt, keysChanged } from '@jswright/edit';
import { fault } from './faults.js';
import { declarationOf } from './declarations.js';
import { isInside, memberOn, variableAt, walk } from './scopes.js';

/** What an excerpt needs from the expansion that it is part of. */
export interface ExcerptHost {
  filename: string;
  /** The `type` that marks a macro import. */
  attribute: string;
  /** Replaces the macros and snippets under `path` with their results. */
  expandWithin(path: NodePath): void;
  /** The results that are dumped values. */
  data: WeakSet<t.Node>;
  /** The nodes that hold a result, and so no longer match the file's text. */
  changed: WeakSet<t.Node>;
}

const CONSTANT_SYNTAX =
  /^(\w+Literal|TemplateElement|Identifier|(Array|Object|Unary|Binary|Logical|Conditional|(Optional)?Member)Expression|ObjectProperty|(Spread|Rest)Element|\w+Pattern|VariableDeclarator)$/;
const CONSTANT_GLOBALS = new Set(['undefined', 'NaN', 'Infinity']);
const RUN = '$jswright';

const isFreeze = (path: NodePath): boolean =>
  path.isCallExpression() &&
  path.get('callee').matchesPattern('Object.freeze') &&
  !declarationOf(path, 'Object');

function isConstant(declaration: NodePath): boolean {
  if (declaration.isVariableDeclarator()) {
    return (declaration.parent as t.VariableDeclaration).kind === 'const' && Boolean(declaration.node.init);
  }
  return /^(Function|Class|TSEnum|TSModule)Declaration$/.test(declaration.type);
}

/** Whether TypeScript merges a further enum or namespace into this declaration. */
function isMerged(declaration: NodePath, name: string): boolean {
  const { container } = declaration.parentPath!.isExportDeclaration() ? declaration.parentPath : declaration;
  if (!Array.isArray(container) || declaration.isVariableDeclarator()) return false;
  const parts = container.map(
    (statement) => (statement as t.ExportNamedDeclaration).declaration ?? statement,
  );
  const isPart = (node: t.Node): boolean =>
    /^(Function|Class|TSEnum|TSModule)Declaration$/.test(node.type) &&
    ((node as t.TSEnumDeclaration).id as t.Identifier | null)?.name === name;
  return parts.filter(isPart).length > 1;
}

const depthOf = (path: NodePath): number =>
  path.getAncestry().filter((each) => each !== path && each.isScope()).length;

export class Excerpt {
  /** The declarations and import specifiers that it uses. */
  readonly declarations = new Set<NodePath>();
  readonly #roots: NodePath[];
  readonly #context: ExcerptHost;
  readonly #isSnippet: boolean;
  readonly #globals = new Set<string>();
  readonly #references = new Map<string, NodePath>();

  /** A snippet may do anything; arguments must be constant. */
  constructor(roots: NodePath[], kind: 'snippet' | 'arguments', context: ExcerptHost) {
    this.#roots = roots;
    this.#context = context;
    this.#isSnippet = kind === 'snippet';
    for (const root of roots) this.#gather(root);
    this.#refuseMutation();
  }

  #refuse(at: NodePath, reason: string, advice?: string): GenerationError {
    const remedy = this.#isSnippet
      ? "A snippet may use only the file's imports and constants."
      : "A macro's arguments must be literals, constants or other macros' results; for other code, use codeMacro().";
    return fault(at, 'macro-argument', `${reason}, so it is not known while building. ${advice ?? remedy}`);
  }

  /** `origin` is the place in a root that led here. */
  #gather(part: NodePath, origin?: NodePath): void {
    const isFree = this.#isSnippet || part.isTSEnumDeclaration();
    walk(part, (path) => {
      if (this.#context.data.has(path.node)) return false;
      if (!isFree && !CONSTANT_SYNTAX.test(path.type) && !isWrapper(path.node) && !isFreeze(path)) {
        const what = origin ? `\`${origin}\`` : 'This argument';
        throw this.#refuse(origin ?? path, `${what} is computed when the program runs`);
      }
      if (path.isMetaProperty() && memberOn(path)?.key === 'env')
        throw this.#refuse(
          path,
          '`import.meta.env` is filled in by the bundler, after snippets',
          'Use process.env.',
        );
      const name = path.isThisExpression() ? 'this' : variableAt(path);
      if (name === 'this' || name === 'arguments') {
        const owner = path.find(
          (each) => each.node === part.node || hasOwnThis(each.parent, String(each.listKey ?? each.key)),
        );
        if (owner?.node === part.node) throw this.#refuse(path, `\`${name}\` belongs to the running program`);
      } else if (name !== undefined) this.#follow(path, name, part, origin ?? path, isFree);
    });
  }

  #follow(path: NodePath, name: string, part: NodePath, origin: NodePath, isFree: boolean): void {
    const declaration = declarationOf(path, name);
    if (!declaration) {
      const isKnown = isFree || CONSTANT_GLOBALS.has(name) || isFreeze(path.parentPath!.parentPath!);
      if (!isKnown) throw this.#refuse(origin, `\`${name}\` is a global`);
      this.#globals.add(name);
    } else if (isInside(declaration, part) || this.declarations.has(declaration)) return;
    else if (declaration.parentPath!.isImportDeclaration()) {
      if (!this.#isSnippet) {
        const advice = `Import it with { type: '${this.#context.attribute}' } too; or, to pass it as code, use codeMacro().`;
        throw this.#refuse(origin, `\`${name}\` is an ordinary import`, advice);
      }
      this.declarations.add(declaration);
    } else {
      if (!isConstant(declaration) || path.scope.getBinding(name)?.constant === false) {
        throw this.#refuse(origin, `\`${name}\` is not a constant`);
      }
      if (isMerged(declaration, name)) throw this.#refuse(origin, `\`${name}\` is declared in several parts`);
      this.declarations.add(declaration);
      this.#references.set(name, origin);
      this.#context.expandWithin(declaration);
      this.#gather(declaration, origin);
    }
  }

  /** What the rest of the program does to a constant's object would be missing from our copy of it. */
  #refuseMutation(): void {
    const parts = [...this.#roots, ...this.declarations];
    for (const declaration of this.declarations) {
      if (declaration.parentPath!.isImportDeclaration()) continue;
      for (const name of Object.keys(declaration.getOuterBindingIdentifiers())) {
        const { tree } = editorAt(declaration);
        const change = tree
          .lookUp(tree.standingOf(declaration.node)!.scope, name)
          ?.references.filter(
            (use) => tree.isCurrent(use) && keysChanged(use.node, use.path) && tree.contains(use.node),
          )
          .find(({ node }) => !parts.some((part) => isInside(tree.babelPath(node), part)));
        if (!change) continue;
        const at = this.#references.get(name) ?? this.#roots[0];
        throw this.#refuse(at, `\`${name}\` is changed on line ${change.node.loc?.start.line}`);
      }
    }
  }

  /** The text of a part. */
  textOf(path: NodePath): string {
    const source = this.#context.changed.has(path.node) ? '' : path.getSource();
    // Printed, it may end in a line comment.
    return source || path.toString().replace(/\/\/.*$/, '$&\n');
  }

  /** An async function, as text, that calls the function `run` with the constants in scope. */
  functionFor(run: string, at: NodePath): string {
    const statements = [...this.declarations]
      .filter((path) => !path.parentPath!.isImportDeclaration())
      .map((path) => ({ path, text: `${path.isVariableDeclarator() ? 'const ' : ''}${this.textOf(path)};` }))
      .concat({ path: at, text: `${RUN} = (${run});` })
      .map(({ path, text }) => {
        const { line = 0, column = 0 } =
          path.find(({ node }) => Boolean(node.loc) && node.type !== 'Program')?.node.loc!.start ?? {};
        return { text, line, column, depth: depthOf(path) };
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
  get prelude(): string {
    const { filename } = this.#context;
    const commonJs = {
      require: `(await import('node:module')).createRequire(import.meta.url)`,
      __filename: JSON.stringify(filename),
      __dirname: JSON.stringify(dirname(filename)),
    };
    const imports = [...this.declarations].flatMap((path) => {
      if (path.parent.type !== 'ImportDeclaration') return [];
      return `import ${path.isImportSpecifier() ? `{ ${path} }` : path} from ${JSON.stringify(path.parent.source.value)};`;
    });
    const constants = Object.entries(commonJs).filter(([name]) => this.#globals.has(name));
    return [...imports, ...constants.map(([name, value]) => `const ${name} = ${value};`)].join('\n');
  }
}
