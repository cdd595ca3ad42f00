import type * as t from '@babel/types';
import { n } from '@jswright/core';
import { isIndex, type Item, type Key, type Kind, type Parts } from './item.js';

/** An error is these, though they are not enumerable. Its stack is never kept: it names the build machine's files. */
const ESSENTIAL: readonly Key[] = ['name', 'message', 'cause', 'errors'];

/** Node marks some of its errors with a symbol that no other code can name. */
export const isNodeMark = (key: Key): boolean =>
  typeof key === 'symbol' && key.description === 'kIsNodeError';

/** The keys to keep. Those that the constructor `makes`, in its order, are noted as born if they come first. */
function errorKeys(item: Item, listed: Key[], makes: readonly Key[], mayReorder = false): Key[] {
  const { source } = item;
  const kept = new Set([...listed, ...ESSENTIAL, ...makes]);
  const keys = Reflect.ownKeys(source).filter((key) => key !== 'stack' && kept.has(key) && !isNodeMark(key));
  // An index is listed before all names, whenever it was added.
  let names = keys.filter((key) => !isIndex(key));
  if (mayReorder) names = [...new Set([...makes.filter((key) => names.includes(key)), ...names])];
  let born = 0;
  for (const key of makes) {
    if (names[born] === key && !Object.getOwnPropertyDescriptor(source, key)!.enumerable) born++;
  }
  item.note({ born });
  return [...names.slice(0, born), ...keys.filter(isIndex), ...names.slice(born)];
}

/** One call of an error's constructor. */
class Construction {
  readonly #item: Item;
  readonly #parts: Parts;
  readonly #later: t.ObjectProperty[] = [];

  constructor(item: Item, parts: Parts) {
    this.#item = item;
    this.#parts = parts;
  }

  has(key: string): boolean {
    return this.#item.keys.slice(0, this.#item.details.born).includes(key);
  }

  /** An argument that the constructor keeps as it is. */
  kept(key: string): t.Expression {
    return this.#parts.born(this.#item, key) ?? n.nullLiteral();
  }

  /** An argument that the constructor converts, so that a value which does not fit is assigned afterwards. */
  converted(key: string, fits: (node: t.Expression) => boolean, placeholder: t.Expression): t.Expression {
    const node = this.has(key) ? this.#parts.born(this.#item, key) : undefined;
    if (node && fits(node)) return node;
    if (node) this.#later.push(n.property(key, node));
    return placeholder;
  }

  message(): t.Expression[] {
    return this.has('message')
      ? [this.converted('message', ({ type }) => type === 'StringLiteral', n.string(''))]
      : [];
  }

  call(args: t.Expression[]): t.Expression {
    const { name, optionalGlobal } = this.#item.kind;
    const made = n.construct(optionalGlobal === 'WebAssembly' ? n.member(optionalGlobal, name) : name, args);
    return this.#later.length > 0
      ? n.call(n.member('Object', 'assign'), [made, n.object(this.#later)])
      : made;
  }
}

function checkIsError({ source, details }: Item): void {
  // A listed class may have a tag of its own, or date from before `class`.
  if (!details.prototype && Object.prototype.toString.call(source) !== '[object Error]')
    throw new TypeError('it is not an error');
}

const declares: Kind['declares'] = (key, value, isBorn) =>
  key === 'name' || key === 'message' ? typeof value === 'string' : isBorn;

const isList = (node: t.Expression): boolean =>
  node.type === 'ArrayExpression' && !node.elements.includes(null);

function error(name: string, mayReorder = false): Kind {
  const isAggregate = name === 'AggregateError';
  const makes = isAggregate ? ['message', 'cause', 'errors'] : ['message', 'cause'];
  return {
    name,
    read: checkIsError,
    declares,
    keys: (item, listed) => errorKeys(item, listed(), makes, mayReorder),
    create(item, parts) {
      const construction = new Construction(item, parts);
      const args = construction.message();
      if (construction.has('cause')) {
        args[0] ??= n.voidZero();
        args.push(n.object([n.property('cause', construction.kept('cause'))]));
      }
      if (isAggregate) args.unshift(construction.converted('errors', isList, n.array([])));
      return construction.call(args);
    },
  };
}

const SUPPRESSED_ERROR: Kind = {
  name: 'SuppressedError',
  optionalGlobal: 'SuppressedError',
  read: checkIsError,
  declares,
  keys(item, listed) {
    const keys = errorKeys(item, listed(), ['message', 'error', 'suppressed'], true);
    const born = keys.slice(0, item.details.born);
    if (born.includes('error') && born.includes('suppressed')) return keys;
    throw new TypeError('its `error` or `suppressed` was deleted or redefined');
  },
  create(item, parts) {
    const construction = new Construction(item, parts);
    const causes = ['error', 'suppressed'].map((key) => construction.kept(key));
    return construction.call([...causes, ...construction.message()]);
  },
};

const NAMES = ['', 'Eval', 'Range', 'Reference', 'Syntax', 'Type', 'URI', 'Aggregate'].map(
  (prefix) => `${prefix}Error`,
);

const WASM_ERRORS = ['CompileError', 'LinkError', 'RuntimeError'].map((name): Kind => ({
  ...error(name),
  optionalGlobal: 'WebAssembly',
  typeName: `WebAssembly.${name}`,
}));

export const ERRORS = [...NAMES.map((name) => error(name)), SUPPRESSED_ERROR, ...WASM_ERRORS];

/** For Node's own subclasses, by the name of their base. Node sets `code` first, but they read better without that. */
export const NODE_ERRORS = new Map(NAMES.map((name) => [name, error(name, true)]));
