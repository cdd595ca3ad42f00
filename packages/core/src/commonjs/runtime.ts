// Makes the code that a converted module runs besides its own, and declares the functions that it calls.
import type * as t from '@babel/types';
import { nameClash } from '../text/errors.js';
import * as n from '../tree/nodes.js';
import type { NameGenerator } from '../scope/name-generator.js';
import { INTEROP } from './interop.js';

type InteropName = keyof typeof INTEROP;

export interface RuntimeOptions {
  ascii?: boolean;
  typescript: boolean;
  /** There if the module has JSX: the variables that comments name for it to call, as in `@jsx h`. */
  pragmas?: ReadonlySet<string>;
}

/** The functions have no types. On one line, each needs only one comment to pass a strict compiler. */
const unchecked = (node: t.FunctionDeclaration): t.Statement => ({
  ...node,
  leadingComments: [{ type: 'CommentLine', value: ' @ts-ignore' }],
  returnType: { type: 'TSTypeAnnotation', typeAnnotation: { type: 'TSAnyKeyword' } },
  body: { ...node.body, _compact: true } as t.BlockStatement,
});

export const objectOf = (fields: Record<string, t.Expression>): t.Expression =>
  n.object(Object.entries(fields).map(([name, value]) => n.property(name, value)));

export class Runtime {
  readonly declarations: t.Statement[] = [];
  readonly #declared = new Map<InteropName, string>();

  constructor(
    readonly names: NameGenerator,
    /** Whether the module has a variable of this name. */
    readonly isDeclared: (name: string) => boolean,
    readonly options: RuntimeOptions,
  ) {}

  call(which: InteropName, ...args: t.Expression[]): t.Expression {
    return n.call(this.callee(which), args);
  }

  /** One of the functions: its name, which is then declared, or an arrow itself. */
  callee(which: InteropName): t.Expression {
    if (which === 'defaultOf') return this.#tree(which) as t.Expression;
    if (!this.#declared.has(which)) {
      const name = this.names.take(`_${which}`);
      this.#declared.set(which, name);
      const declaration = { ...(this.#tree(which) as t.FunctionDeclaration), id: n.identifier(name) };
      this.declarations.push(this.options.typescript ? unchecked(declaration) : declaration);
    }
    return n.identifier(this.#declared.get(which)!);
  }

  /** A global, whatever the module declares. */
  global(name: string): t.Expression {
    if (!this.isDeclared(name)) return n.identifier(name);
    if (!this.isDeclared('globalThis')) return n.member(n.identifier('globalThis'), name);
    throw nameClash(
      `CommonJS needs the global ${name}, but the program declares its own globalThis. Rename that.`,
    );
  }

  string(text: string): t.StringLiteral {
    return n.escapedString(text, this.options.ascii);
  }

  member(object: t.Expression, key: string): t.MemberExpression {
    return n.member(object, n.isPlainKey(key) ? key : this.string(key));
  }

  /** `Object.defineProperty(object, key, descriptor)` */
  define(object: string, key: string, descriptor: Record<string, t.Expression>): t.Statement {
    return this.objectCall('defineProperty', n.identifier(object), this.string(key), objectOf(descriptor));
  }

  objectCall(method: string, ...args: t.Expression[]): t.Statement {
    return n.statement(n.call(n.member(this.global('Object'), method), args));
  }

  #tree(which: InteropName): t.Node {
    return JSON.parse(INTEROP[which], (_, node) => {
      if (node?.type === 'Sibling') return this.callee(node.name);
      if (node?.type === 'Global') return this.global(node.name);
      return node?.type === 'StringLiteral' ? n.string(node.value) : node;
    });
  }
}
