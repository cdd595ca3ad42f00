import type * as t from '@babel/types';
import { isValidIdentifier } from './tree/babel.js';
import { type Code, isCode, nodeOf, wrap } from './code.js';
import { checkText, describe, GenerationError } from './text/errors.js';
import { globalName, markOf, marked } from './tree/marks.js';
import { identifier } from './tree/nodes.js';
import { nameFromHint } from './scope/name-generator.js';

/** Whether `name` can be declared, in strict code and modules too. */
export const isBindable = (name: string): boolean =>
  isValidIdentifier(name) && name !== 'eval' && name !== 'arguments';

function notAName(value: unknown): GenerationError {
  const found = isCode(value) ? 'This Code' : describe(value);
  return new GenerationError(
    'invalid-name',
    `${found} is not a variable name. Give one identifier that is not a reserved word, or let unique() make one.`,
  );
}

/** Exactly this name. Anything but one identifier is refused. */
export function ident(name: string): Code {
  if (typeof name !== 'string' || !isValidIdentifier(name)) throw notAName(name);
  return wrap(identifier(name));
}

/** A name that clashes with no other in the program. Any text will do as the hint. */
export function unique(hint = 'temp'): Code {
  checkText('The hint for unique()', hint);
  return wrap(marked(nameFromHint(hint), { kind: 'unique' }));
}

/** The global of this name, as a value or a type, whatever the program declares. */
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

/** An export of another module; `'default'` and `'*'` work too. The import is added for you. */
export function imported(name: string, from: string, options: ImportOptions = {}): Code {
  checkExportName(name);
  checkText('A module path', from);
  const attributes = Object.entries(options.with ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [key, value] of attributes) checkText(`The import attribute ${describe(key)}`, value);
  const file = from.slice(from.search(/[^/:\\]*$/)).replace(/\.\w+$/, '');
  if (options.as !== undefined) checkText('The option `as`', options.as);
  const hint = options.as ?? (name === 'default' || name === '*' ? file : name);
  return wrap(
    marked(nameFromHint(hint), { kind: 'import', name, from, type: options.type === true, attributes }),
  );
}

export function checkExportName(name: unknown): asserts name is string {
  checkText('The name of an import or export', name);
  if (name.isWellFormed()) return;
  throw new GenerationError(
    'invalid-name',
    `No module can export ${describe(name)}: it holds a lone surrogate.`,
  );
}

/** The identifier to declare for a name, or for `Code` of one. */
export function bindingOf(name: unknown): t.Identifier {
  if (typeof name === 'string' && isBindable(name)) return identifier(name);
  const node = isCode(name) ? nodeOf(name) : undefined;
  if (node?.type !== 'Identifier' || !isBindable(node.name)) throw notAName(name);
  if (markOf(node)?.kind !== 'import') return node;
  throw new GenerationError(
    'invalid-name',
    `${node.name} is imported, so it cannot be declared. Use unique().`,
  );
}

/** The expression for a path such as `a.b?.c`. Any other text is refused. */
export function pathOf(path: unknown): t.Expression {
  checkText('A path', path);
  const meta = /^import\.meta(?=$|\??\.)/.exec(path)?.[0];
  const [root, ...steps] = path.slice(meta?.length).split(/(\??\.)/);
  const rootFits = meta !== undefined || root === 'this' || isValidIdentifier(root);
  if (!rootFits || steps.some((step, index) => index % 2 === 1 && !isValidIdentifier(step, false))) {
    throw new GenerationError(
      'invalid-name',
      `${describe(path)} is not a path such as a.b?.c. For any other expression, pass Code: expr\`…\`.`,
    );
  }
  let node: t.Expression = root === 'this' ? { type: 'ThisExpression' } : identifier(root);
  if (meta) node = { type: 'MetaProperty', meta: identifier('import'), property: identifier('meta') };
  for (let index = 0; index < steps.length; index += 2) {
    const step: Omit<t.MemberExpression, 'type'> = {
      object: node,
      property: identifier(steps[index + 1]),
      computed: false,
    };
    // The steps after an optional one join its chain when the code is finished.
    node =
      steps[index] === '?.'
        ? ({ type: 'OptionalMemberExpression', ...step, optional: true } as t.Expression)
        : { type: 'MemberExpression', ...step };
  }
  return node;
}
