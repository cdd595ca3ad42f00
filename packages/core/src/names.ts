import type * as t from '@babel/types';
import { isValidIdentifier } from './text/identifiers.js';
import { babelMajor } from './tree/babel.js';
import { backend } from './backend/index.js';
import { asDeclaration, type Code, isCode, nodeOf, wrap } from './code.js';
import { checkChoice, checkText, describe, invalidArgument, invalidName } from './text/errors.js';
import { globalName, type HelperMark, type ImportMark, marked, markOf } from './tree/marks.js';
import { identifier } from './tree/nodes.js';
import { isProjectPath } from './tree/project-path.js';
import { isBindable, notAName, variableNamed } from './given-names.js';
import { inCase } from './scope/casing.js';
import { checkedDeclaration } from './scope/helper-marks.js';
import { nameFromHint, TYPE_KEYWORDS, TYPE_OPERATORS } from './scope/name-generator.js';

export { isBindable, pathOf, variableNamed } from './given-names.js';

/** Exactly this name. Anything but one identifier is refused. */
export function ident(name: string): Code {
  if (typeof name !== 'string' || !isValidIdentifier(name)) throw notAName(name);
  return wrap(identifier(name));
}

/**
 * A name that clashes with no other in the program. Any text will do as the hint.
 *
 * @example
 * ```js
 * import { stmt, unique } from 'jswright';
 *
 * const total = unique('total');
 * console.log(String(stmt`const ${total} = total + 1;`)); // const total2 = total + 1;
 * ```
 */
export function unique(hint = 'temp'): Code {
  checkText('The hint for unique()', hint);
  return wrap(marked(nameFromHint(hint), { kind: 'unique', hint }));
}

/** Options for `named`. */
export interface NamedOptions {
  /** Spell any text as `camelCase`, `PascalCase` or `CONSTANT_CASE`. Without this, the text must be a name. */
  case?: 'camel' | 'pascal' | 'constant';
  /** Add 2, 3 and so on where an earlier declaration has this spelling. Without this, that is an error. */
  numbered?: boolean;
}

/** Whether a value and a type can both be exported under this name. */
const isExportable = (name: string): boolean =>
  isBindable(name) &&
  !TYPE_KEYWORDS.has(name) &&
  !TYPE_OPERATORS.has(name) &&
  !['then', 'undefined', 'globalThis'].includes(name);

function spellingFor(text: string, style: NamedOptions['case']): string {
  if (text === 'then' && !style) {
    throw invalidName(
      "A module that exports `then` passes for a promise, so import() would call it. Choose another name, or pass { case: 'camel' } to get _then.",
    );
  }
  const name = style ? inCase(text, style) : text;
  if (style ? name : isBindable(name)) return !style || isExportable(name) ? name : `_${name}`;
  throw invalidName(
    style
      ? `named() cannot make a name of ${describe(text)}, which has no letter or digit. Give it other text, or use unique().`
      : `${describe(text)} is not a name that can be declared. Let named() make one of it, with { case: 'camel' }, 'pascal' or 'constant'.`,
  );
}

/**
 * A name that people will import. It is linked as `unique` is, but its export keeps exactly this spelling.
 *
 * @example
 * ```js
 * import { named, stmt } from 'jswright';
 *
 * const get = named('get pet by id', { case: 'camel' });
 * console.log(String(stmt`export function ${get}() {}`)); // export function getPetById() {}
 * ```
 */
export function named(text: string, options: NamedOptions = {}): Code {
  checkText('The text for named()', text);
  if (typeof options !== 'object' || options === null)
    throw invalidArgument(`named() takes options such as { case: 'camel' }, not ${describe(options)}.`);
  checkChoice('case', options.case, ['camel', 'pascal', 'constant']);
  checkChoice('numbered', options.numbered, [true, false]);
  return wrap(
    marked(spellingFor(text, options.case), { kind: 'named', text, numbered: options.numbered === true }),
  );
}

const statementsIn = (value: unknown): t.Node | undefined =>
  isCode(value) ? (asDeclaration(nodeOf(value)) ?? nodeOf(value)) : undefined;

/**
 * A name whose declaration is added once to each program that uses it, below the imports.
 * `declare` runs once, when the declaration is first needed.
 *
 * @example
 * ```js
 * import { helper, stmt, Writer } from 'jswright';
 *
 * const half = helper('half', (name) => stmt`const ${name} = (x) => x / 2;`);
 * const w = new Writer().add(stmt`draw(${half}(width));`);
 * console.log(w.toString({ compact: true })); // const half=x=>x/2;draw(half(width));
 * ```
 */
export function helper(hint: string, declare: (name: Code) => Code): Code {
  checkText('The hint for helper()', hint);
  if (typeof declare !== 'function' || isCode(declare)) {
    throw invalidArgument(
      `helper() takes a function such as (name) => stmt\`const \${name} = …\`, not ${isCode(declare) ? 'Code' : describe(declare)}.`,
    );
  }
  let declaration: HelperMark['declaration'] | undefined;
  const name: t.Identifier = marked(nameFromHint(hint), {
    kind: 'helper',
    major: babelMajor(),
    get declaration() {
      declaration ??= checkedDeclaration(statementsIn(declare(wrap(name))), name, backend().analyzeScopes);
      return declaration;
    },
  });
  return wrap(name);
}

/**
 * The global of this name, as a value or a type, whatever the program declares.
 *
 * @example
 * ```js
 * import { builtin, expr } from 'jswright';
 *
 * console.log(String(expr`(Map) => new ${builtin('Map')}()`)); // Map => new globalThis.Map()
 * ```
 */
export function builtin(name: string): Code {
  if (typeof name !== 'string' || !isValidIdentifier(name)) throw notAName(name);
  return wrap(globalName(name));
}

/** Options for `imported`. */
export interface ImportOptions {
  /** Import a TypeScript type: `import type`. */
  type?: boolean;
  /** Import attributes, such as `{ type: 'json' }`. */
  with?: Record<string, string>;
  /** A hint for the local name. Any text will do, and a clash still gets a number. */
  as?: string;
}

/**
 * An export of another module; `'default'` and `'*'` work too. The import is added for you.
 * `source` is a module path, or a `project.module(path)`.
 *
 * @example
 * ```js
 * import { imported, Writer } from 'jswright';
 *
 * const w = new Writer();
 * w.call(imported('join', 'node:path'), 'a', 'b');
 * console.log(w.toString({ compact: true })); // import{join}from"node:path";join("a","b");
 * ```
 */
export function imported(name: string, source: string | Code, options: ImportOptions = {}): Code {
  checkExportName(name);
  const inProject = isCode(source) && isProjectPath(nodeOf(source));
  const from = inProject ? (nodeOf(source) as t.StringLiteral).value : source;
  checkText('A module path', from);
  const attributes = Object.entries(options.with ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [key, value] of attributes) checkText(`The import attribute ${describe(key)}`, value);
  const file = from.slice(from.search(/[^/:\\]*$/)).replace(/\.\w+$/, '');
  if (options.as !== undefined) checkText('The option `as`', options.as);
  const hint = options.as ?? (name === 'default' || name === '*' ? file : name);
  const mark: ImportMark = { kind: 'import', name, from, type: options.type === true, attributes };
  if (inProject) mark.inProject = true;
  if (hint !== name) mark.isRenamed = true;
  return wrap(marked(nameFromHint(hint), mark));
}

export function checkExportName(name: unknown): asserts name is string {
  checkText('The name of an import or export', name);
  if (name.isWellFormed()) return;
  throw invalidName(`No module can export ${describe(name)}: it holds a lone surrogate.`);
}

/** The identifier to declare for a name, or for `Code` of one. */
export function bindingOf(name: unknown): t.Identifier {
  if (!isCode(name)) return variableNamed(name);
  const node = nodeOf(name);
  if (node.type !== 'Identifier' || !isBindable(node.name)) throw notAName(name);
  if (markOf(node)?.kind !== 'import') return node;
  throw invalidName(`${node.name} is imported, so it cannot be declared. Use unique().`);
}
