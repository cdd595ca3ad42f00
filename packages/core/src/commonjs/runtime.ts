// Makes the code that a converted module runs besides its own, and declares the functions that it calls.
import type * as t from '@babel/types';
import { GenerationError } from '../text/errors.js';
import * as n from '../tree/nodes.js';
import type { NameGenerator } from '../scope/name-generator.js';
import { INTEROP } from './interop.js';

type InteropName = keyof typeof INTEROP;

export interface RuntimeOptions {
  ascii?: boolean;
  typescript: boolean;
}

/** The functions have no types. On one line, each needs only one comment to pass a strict compiler. */
const unchecked = (node: t.FunctionDeclaration): t.Statement => ({
  ...node,
  leadingComments: [{ type: 'CommentLine', value: ' @ts-ignore' }],
  returnType: { type: 'TSTypeAnnotation', typeAnnotation: { type: 'TSAnyKeyword' } },
  body: { ...node.body, _compact: true } as t.BlockStatement,
});

export class Runtime {
  readonly declarations: t.Statement[] = [];
  readonly #declared = new Map<InteropName, string>();
  readonly #names: NameGenerator;
  readonly #isDeclared: (name: string) => boolean;
  readonly #options: RuntimeOptions;

  constructor(names: NameGenerator, isDeclared: (name: string) => boolean, options: RuntimeOptions) {
    this.#names = names;
    this.#isDeclared = isDeclared;
    this.#options = options;
  }

  call(which: InteropName, ...args: t.Expression[]): t.Expression {
    return n.call(this.callee(which), args);
  }

  /** One of the functions: its name, which is then declared, or an arrow itself. */
  callee(which: InteropName): t.Expression {
    if (which === 'defaultOf') return this.#tree(which) as t.Expression;
    if (!this.#declared.has(which)) {
      const name = this.#names.take(`_${which}`);
      this.#declared.set(which, name);
      const declaration = { ...(this.#tree(which) as t.FunctionDeclaration), id: n.identifier(name) };
      this.declarations.push(this.#options.typescript ? unchecked(declaration) : declaration);
    }
    return n.identifier(this.#declared.get(which)!);
  }

  /** A global, whatever the module declares. */
  global(name: string): t.Expression {
    if (!this.#isDeclared(name)) return n.identifier(name);
    if (!this.#isDeclared('globalThis')) return n.member(n.identifier('globalThis'), name);
    throw new GenerationError(
      'name-clash',
      `CommonJS needs the global ${name}, but the program declares its own globalThis. Rename that.`,
    );
  }

  string(text: string): t.StringLiteral {
    return n.escapedString(text, this.#options.ascii);
  }

  member(object: t.Expression, key: string): t.MemberExpression {
    return n.member(object, n.isPlainKey(key) ? key : this.string(key));
  }

  /** `Object.defineProperty(object, key, descriptor)` */
  define(object: string, key: string, descriptor: Record<string, t.Expression>): t.Statement {
    const properties = Object.entries(descriptor).map(([name, value]) => n.property(name, value));
    const callee = n.member(this.global('Object'), 'defineProperty');
    return n.statement(n.call(callee, [n.identifier(object), this.string(key), n.object(properties)]));
  }

  #tree(which: InteropName): t.Node {
    return JSON.parse(INTEROP[which], (_, node) => {
      if (node?.type === 'Sibling') return this.callee(node.name);
      if (node?.type === 'Global') return this.global(node.name);
      return node?.type === 'StringLiteral' ? n.string(node.value) : node;
    });
  }
}
