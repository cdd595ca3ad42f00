import type * as t from '@babel/types';
import { babelMajor, isExpression, isStatement } from './tree/babel.js';
import { describe, GenerationError, invalidArgument } from './text/errors.js';
import { backend } from './backend/index.js';
import { inMajor, type Major } from './tree/compatibility.js';
import { program } from './tree/nodes.js';
import type { PrintOptions } from './print/print.js';
import {
  type CodeTools,
  INSPECT,
  IS_CODE,
  isCode,
  MAJOR,
  NODE,
  provideTools,
  STATEMENTS,
  TOOLS,
} from './protocol.js';
import { suspends } from './tree/roles.js';

export { backend } from './backend/index.js';
export { INSPECT, IS_CODE, isCode, MAJOR, NODE, STATEMENTS, toolsFor, type CodeTools } from './protocol.js';

const CODE_TOOLS: CodeTools = {
  expressionOf: (code) => asExpression(nodeOf(code)),
  suspends,
  printAlone(node, options) {
    const { finishAlone, print } = backend();
    return print(finishAlone(node, { ascii: options.ascii }).node, options);
  },
  printProgram(source, options) {
    const { finishProgram, print } = backend();
    const { ascii, format } = options;
    return print(finishProgram(source, { ascii, format, forPrinting: true }).program, options);
  },
};

provideTools(CODE_TOOLS);

/** Not registered, so only the Code and the writers of this installed copy have it. */
export const IS_OURS: unique symbol = Symbol('jswright.isOurs');

/** A piece of JavaScript. It never changes, and may be placed any number of times. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- only `toAst` reads it, so all Code is mutually assignable
export class Code<T extends t.Node = t.Node> {
  readonly #node: t.Node;

  protected constructor(node: t.Node) {
    this.#node = node;
  }

  /** A new Babel tree. Several statements come as a Program. */
  toAst<N extends t.Node = t.Node>(this: Code<N>): N {
    return backend().finishAlone(this[NODE], {}).node as N;
  }

  /** The source text. */
  toString(options: PrintOptions = {}): string {
    if (typeof options !== 'object' || options === null) {
      throw invalidArgument(
        `toString() prints this Code, and takes options, not ${describe(options)}. To generate a call of toString, write expr\`\${code}.toString(…)\`.`,
      );
    }
    const { finishAlone, print } = backend();
    const { node } = finishAlone(this[NODE], { ascii: options.ascii, forPrinting: true });
    return print(node, options);
  }

  get [IS_CODE](): true {
    return true;
  }

  get [IS_OURS](): true {
    return true;
  }

  get [NODE](): t.Node {
    return this.#node;
  }

  get [MAJOR](): Major {
    return babelMajor();
  }

  get [TOOLS](): unknown {
    return CODE_TOOLS;
  }

  [INSPECT](): string {
    try {
      return `Code(${this.toString()})`;
    } catch {
      return 'Code(…)';
    }
  }
}

class OwnCode extends Code {
  static of = (node: t.Node): Code => new OwnCode(node);
}

/** `Code` for a tree that nobody will change. Such trees share nodes freely. */
export const wrap = OwnCode.of;

let metAnotherCopy = false;

/** If so, any tree may hold nodes that nobody has checked: an older copy does not mark those that `code` took in. */
export const hasMetAnotherCopy = (): boolean => metAnotherCopy;

interface TreeHolder {
  readonly [IS_OURS]?: true;
  readonly [MAJOR]?: Major;
}

/** The tree of Code or a Writer, which may be from an installed copy that has the other major of Babel. */
export function receivedFrom<T extends t.Node>(holder: TreeHolder, tree: T): T {
  if (holder[IS_OURS]) return tree;
  metAnotherCopy = true;
  return (holder[MAJOR] ?? babelMajor()) === babelMajor() ? tree : inMajor(tree, babelMajor());
}

/** The shared, unfinished tree inside `Code`. It must not be changed. */
export const nodeOf = (value: Code): t.Node => receivedFrom(value, value[NODE]);

/** A `Writer`, as far as a template or a host needs one. */
export interface HasStatements extends TreeHolder {
  readonly [STATEMENTS]: t.Program;
  toString(options?: PrintOptions): string;
}

export const isWriter = (value: unknown): value is HasStatements =>
  Object(value) === value && STATEMENTS in (value as object);

/** An unfinished copy of what a writer holds now. */
export const statementsOf = (writer: HasStatements): t.Program => receivedFrom(writer, writer[STATEMENTS]);

/** Vouches for a Babel node, or a list of statements: it is placed as code. The tree is copied. */
export function code(node: t.Node | t.Statement[]): Code {
  if (isCode(node)) return node;
  const { adoptWithLoc } = backend();
  if (!Array.isArray(node)) {
    const root = node?.type === 'File' ? ({ ...node.program, comments: node.comments } as t.Program) : node;
    return wrap(adoptWithLoc(root));
  }
  const list = adoptWithLoc(program(node));
  const stray = (list.body as (t.Node | null)[]).find((item) => !item || !isStatement(item));
  if (stray === undefined) return wrap(list);
  throw new GenerationError(
    'invalid-node',
    `code() takes a list of statements, but found ${stray?.type ?? null} in it.`,
  );
}

/** The expression in `node`, if it is one, or declares a function or class. */
export function asExpression(node: t.Node): t.Expression | undefined {
  if (isExpression(node)) return node;
  if (node.type === 'FunctionDeclaration') return { ...node, type: 'FunctionExpression' };
  if (node.type === 'ClassDeclaration') return { ...node, type: 'ClassExpression' };
  return undefined;
}

/** A named function or class expression, as a declaration. */
export function asDeclaration(node: t.Node): t.FunctionDeclaration | t.ClassDeclaration | undefined {
  const isNamed = (node.type === 'FunctionExpression' || node.type === 'ClassExpression') && node.id;
  if (!isNamed || node.extra?.parenthesized) return undefined;
  return { ...node, type: node.type.replace('Expression', 'Declaration') } as t.FunctionDeclaration;
}
