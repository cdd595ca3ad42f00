// Expands one file. Uses are taken in source order, but each first expands those that it depends on:
// in its arguments, and in the constants that they name.
import { dirname, resolve } from 'node:path';
import type { BabelFile, NodePath, types as t } from '@babel/core';
import { babelMajor, GenerationError, inMajor, n } from '@jswright/core';
import { editorAt } from '@jswright/edit';
import { installedPackageOf } from '@jswright/project/file';
import type { Result } from '../run/results.js';
import { Runner } from '../run/runner.js';
import { mayKeepState } from '../run/state.js';
import type { BuildInput } from '../worker/dependencies.js';
import type { Job } from '../worker/protocol.js';
import { excerptOf, functionFor, preludeFor } from './excerpt.js';
import type { Settings } from './options.js';
import { blaming, callOf, fault, isWritten, memberOn, statementOf, walkPaths } from './paths.js';
import { hoist, place, prune, traced } from './place.js';
import type { Inspection, MacroQuestion } from './reader.js';
import { moving } from './specifiers.js';
import { findUses, type MacroUse, type MacroUses, refuseDynamicImports } from './uses.js';

const READER = new URL('./reader.js', import.meta.url).href;

/** A snippet is loaded under its file's URL with a query, which is not the user's to see. */
const OWN_URL = `import.meta.url = import.meta.url.split('?')[0];`;

const MAY_BE_A_FUNCTION = /Function|Identifier|Member|Call|Conditional|Logical|Parenthesized|^TS|TypeCast/;

/** Spares nearly every file a walk. */
const MAY_IMPORT_WITH_OPTIONS = /\b(?:with|assert)["']?\s*:/;

type Answer = Result & { file: string };
type Call = Pick<MacroQuestion, 'keys' | 'args'>;
type MacroModule = Pick<Job, 'module' | 'source'>;

const argumentsOf = (call: NodePath): NodePath[] =>
  call.get(call.isTaggedTemplateExpression() ? 'quasi.expressions' : 'arguments') as NodePath[];

const isPrimitive = ({ type }: t.Node): boolean =>
  /^((?!RegExp)\w+Literal|UnaryExpression|Identifier)$/.test(type);

class Expansion {
  readonly data = new WeakSet<t.Node>();
  /** The nodes that hold a result, and so no longer match the file's text. */
  readonly #changed = new WeakSet<t.Node>();
  readonly #pending = new Map<t.Node, MacroUse>();
  /** The constant that holds each imported object, since every use must get the same one. */
  readonly #hoisted = new Map<string, string>();
  readonly #mayBeUnused = new Set<NodePath>();
  #hasFailed = false;
  #hasPlacedCode = false;

  constructor(
    readonly filename: string,
    readonly settings: Settings,
    readonly runner: Runner,
  ) {}

  run(program: NodePath<t.Program>, { uses, macroImports, snippetImports }: MacroUses): void {
    for (const path of macroImports) {
      const { specifiers, source, importKind } = path.node;
      if (specifiers.length > 0 || importKind === 'type') continue;
      this.#ask(path, { module: source.value }, { kind: 'inspect', keys: [] });
    }
    for (const use of uses) this.#pending.set(use.path.node, use);
    for (const use of this.#pending.values()) this.#expand(use, false);
    const { tree, names } = editorAt(program);
    const added = names.imports.added.flatMap((node) => node.specifiers).map((node) => tree.babelPath(node));
    for (const path of [...snippetImports, ...added]) this.#mayBeUnused.add(path);
    for (const path of macroImports) path.remove();
    prune(program, this.#mayBeUnused);
    // The plugins after us go by the bindings. Data in place of a call leaves those as they were.
    if (this.#hasPlacedCode || this.#mayBeUnused.size > 0) program.scope.crawl();
  }

  expandWithin(root: NodePath, inSnippet = false): void {
    walkPaths(root, (path) => {
      const use = this.#pending.get(path.node);
      if (use) this.#expand(use, inSnippet);
      return this.#pending.size > 0 && !this.data.has(path.node);
    });
  }

  textOf(path: NodePath): string {
    const source = this.#changed.has(path.node) ? '' : path.getSource();
    // Printed, it may end in a line comment.
    return source || path.toString().replace(/\/\/.*$/, '$&\n');
  }

  #expand(use: MacroUse, inSnippet: boolean): void {
    this.#pending.delete(use.path.node);
    try {
      if (use.from === undefined) this.#expandSnippet(use.path);
      else this.#expandMacro(use, use.from, inSnippet);
    } catch (error) {
      this.#hasFailed ||= !inSnippet;
      // A snippet runs while building too, so it can make a call with its own variables itself.
      if (this.#hasFailed || (error as GenerationError).code !== 'macro-argument') throw error;
    }
  }

  #ask<Output>(at: NodePath, macroModule: MacroModule, question: MacroQuestion): Output & { file: string } {
    const input = { ...question, jsonParse: this.settings.jsonParse };
    const from = macroModule.source === undefined ? this.filename : undefined;
    const { line = 1, column = 0 } = at.node.loc?.start ?? {};
    const site = input.kind === 'call' ? { file: this.filename, line, column: column + 1 } : undefined;
    const job = { ...macroModule, from, reader: READER, input, site };
    const output = blaming(at, () => this.runner.run<Output>(job));
    return { ...output, file: this.runner.lastFile ?? this.filename };
  }

  #call(call: NodePath, macroModule: MacroModule, what: Call, callers?: t.Node[]): void {
    const answer = this.#ask<Result>(call, macroModule, { kind: 'call', ...what });
    const next = memberOn(call);
    if (answer.isData && next && /^(then|catch|finally)$/.test(next.key) && callOf(next.path)) {
      const reason = 'The result is awaited while building, and is no promise';
      throw fault(next.path, `${reason}, so it has no .${next.key}(). Use it as it is.`);
    }
    const unread = answer.isData ? statementOf(call) : undefined;
    this.#noteChange(call);
    if (unread) unread.remove();
    else this.#place(answer, call, callers);
  }

  #noteChange(path: NodePath): void {
    for (const { node } of path.getAncestry()) this.#changed.add(node);
  }

  #place({ node, isData, file }: Answer, at: NodePath, callers?: t.Node[]): t.Node {
    // The macro module's own copy of jswright may have made the code, with another major of Babel.
    const source = isData ? node : inMajor(node, babelMajor());
    const move = moving(dirname(file), dirname(this.filename));
    const [root] = place(source, at, { isData, callers, move });
    this.#hasPlacedCode ||= !isData;
    if (isData) this.data.add(root);
    return root;
  }

  #expandSnippet(callee: NodePath): void {
    const call = callOf(callee);
    const args = call && !call.isTaggedTemplateExpression() ? argumentsOf(call) : [];
    if (!call || args.length !== 1 || !MAY_BE_A_FUNCTION.test(args[0].type)) {
      throw fault(call ?? callee, 'snippet must be called directly, with one function: snippet(() => …).');
    }
    const [body] = args;
    this.expandWithin(body, true);
    const excerpt = excerptOf([body], 'snippet', this);
    for (const path of [...excerpt.constants, ...excerpt.imports]) this.#mayBeUnused.add(path);
    const run = functionFor(this.textOf(body), body, excerpt, this);
    const ownUrl = run.includes('import.meta') ? OWN_URL : '';
    const source = `export default ${run};\n${ownUrl}${preludeFor(excerpt, this.filename)}`;
    this.#call(call, { module: this.filename, source }, { keys: ['default'] });
  }

  /** Remembered from file to file, since waking the worker is most of what a macro costs. */
  #inspect(at: NodePath, macroModule: string, keys: string[]): Inspection {
    const id = JSON.stringify([dirname(this.filename), macroModule, keys]);
    const { memory } = this.runner;
    if (!memory.has(id)) memory.set(id, this.#ask(at, { module: macroModule }, { kind: 'inspect', keys }));
    return memory.get(id) as Inspection;
  }

  #expandMacro(use: MacroUse, from: string, inSnippet: boolean): void {
    const macroModule = { module: from };
    const steps = [{ path: use.path, key: use.name }];
    for (let next; (next = memberOn(steps.at(-1)!.path));) steps.push(next);
    const chain = steps.flatMap(({ key }) => key ?? []);
    const { kind, depth } = this.#inspect(callOf(steps.at(-1)!.path) ?? use.path, from, chain);
    const keys = chain.slice(0, depth);
    const { path } = steps[use.name === undefined ? depth : depth - 1];
    if (kind === 'value') return this.#expandValue(path, macroModule, keys, use.isOnly);

    const call = callOf(path);
    if (!call && inSnippet) return;
    if (!call) {
      const reason = `\`${path}\` is a macro, and is gone when the program runs`;
      throw fault(path, `${reason}. Call it here, or import it without the attribute.`);
    }
    const args = argumentsOf(call);
    for (const arg of args) this.expandWithin(arg, inSnippet);
    if (kind === 'macro')
      return this.#call(call, macroModule, { keys, args: this.#knownArguments(call, args) });
    const callers: t.Node[] = [];
    this.#call(call, macroModule, { keys, args: codeArguments(call, args, callers) }, callers);
  }

  #knownArguments(call: NodePath, args: NodePath[]): string | undefined {
    const isTagged = call.isTaggedTemplateExpression();
    if (!isTagged && args.length === 0) return undefined;
    const excerpt = excerptOf(args, 'arguments', this);
    const list = isTagged
      ? `((...args) => args)${this.textOf(call.get('quasi') as NodePath)}`
      : `[${args.map((arg) => this.textOf(arg)).join(', ')}]`;
    return functionFor(`() => ${list}`, call, excerpt, this);
  }

  #expandValue(path: NodePath, macroModule: MacroModule, keys: string[], isOnly: boolean): void {
    if (isWritten(path)) throw fault(path, 'An import cannot be assigned to.');
    if (path.isJSXIdentifier())
      throw fault(path, 'A macro import cannot be a JSX tag. Put it in a constant first.');
    const id = JSON.stringify([macroModule.module, keys]);
    this.#noteChange(path);
    if (!this.#hoisted.has(id)) {
      const answer = this.#ask<Result>(path, macroModule, { kind: 'value', keys });
      const runsOnce = isOnly && !path.find((each) => each.isFunction() || each.isLoop() || each.isClass());
      const needsName =
        path.parentPath!.isExportSpecifier() || (answer.isData && !isPrimitive(answer.node) && !runsOnce);
      if (!needsName) return void this.#place(answer, path);
      const program = path.scope.getProgramParent();
      const name = program.generateUid(path.isIdentifier() ? path.node.name : keys.at(-1));
      const slot = hoist(path, name, { ...n.nullLiteral(), loc: path.node.loc });
      this.#place(answer, slot).loc = null;
      this.#mayBeUnused.add(slot.parentPath!);
      this.#hoisted.set(id, name);
    }
    place(n.identifier(this.#hoisted.get(id)!), path, { isData: true });
  }
}

function codeArguments(call: NodePath, args: NodePath[], callers: t.Node[]): t.Node[] {
  const spread = args.find((arg) => !arg.isExpression());
  if (spread)
    throw fault(spread, 'A codeMacro takes its arguments one by one. Write them out.', 'macro-argument');
  const nodes = blaming(call, () => args.map(({ node }) => traced(node, callers)));
  if (!call.isTaggedTemplateExpression()) return nodes;
  const texts = call.node.quasi.quasis.map(({ value }) => n.string(value.cooked ?? value.raw));
  return [n.array(texts), ...nodes];
}

/** Installing a package must not be enough to run its code in the build. */
function checkPackage(at: NodePath, filename: string, { allowPackages }: Settings): void {
  const name = installedPackageOf(filename);
  if (name === undefined || allowPackages.includes(name)) return;
  const remedy = `If you trust it, add '${name}' to the \`allowPackages\` option.`;
  throw fault(at, `The package ${name} may not run macros or snippets. ${remedy}`, 'macro-forbidden');
}

/**
 * Returns whether the file had anything to expand. Adds what it depends on to `inputs`, also if it fails.
 * `check` may refuse the uses.
 */
export function expandBabelFile(
  file: BabelFile,
  settings: Settings,
  inputs: BuildInput[],
  check?: (use: NodePath) => void,
): boolean {
  let runner: Runner | undefined;
  try {
    if (MAY_IMPORT_WITH_OPTIONS.test(file.code)) refuseDynamicImports(file.path, settings.attribute);
    const found = findUses(file.path, settings.attribute);
    for (const { path } of found.uses) check?.(path);
    const first = found.macroImports[0] ?? found.snippetImports[0];
    if (!first) return false;
    const filename = file.opts.filename ?? resolve(file.opts.cwd ?? '', 'unknown.js');
    checkPackage(first, filename, settings);
    runner = new Runner({ ...settings, mayKeepState });
    new Expansion(filename, settings, runner).run(file.path, found);
    return true;
  } catch (error) {
    // Our frames and Babel's would bury the macro module's, which are in the message.
    if (error instanceof GenerationError) Error.captureStackTrace(error, () => {});
    throw error;
  } finally {
    for (const input of runner?.inputs ?? []) inputs.push(input);
  }
}
