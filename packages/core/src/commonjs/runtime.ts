// Makes the code that a converted module runs besides its own, and declares the functions that it calls.
import type * as t from '@babel/types';
import { GenerationError } from '../text/errors.js';
import * as n from '../tree/nodes.js';
import type { NameGenerator } from '../scope/name-generator.js';
import { INTEROP, type InteropName } from './interop.js';

export interface Style {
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
  readonly #names = new Map<InteropName, string>();
  readonly #supply: NameGenerator;
  readonly #isDeclared: (name: string) => boolean;
  readonly #style: Style;

  constructor(supply: NameGenerator, isDeclared: (name: string) => boolean, style: Style) {
    this.#supply = supply;
    this.#isDeclared = isDeclared;
    this.#style = style;
  }

  call(which: InteropName, ...args: t.Expression[]): t.Expression {
    return n.call(this.name(which), args);
  }

  /** The name of one of the functions, which is then declared. */
  name(which: InteropName): t.Identifier {
    if (!this.#names.has(which)) {
      const name = this.#supply.take(`_${which}`);
      this.#names.set(which, name);
      const { params, body } = INTEROP[which](this);
      const declaration: t.FunctionDeclaration = {
        ...n.functionExpression(params, n.block(body)),
        type: 'FunctionDeclaration',
        id: n.identifier(name),
      };
      this.declarations.push(this.#style.typescript ? unchecked(declaration) : declaration);
    }
    return n.identifier(this.#names.get(which)!);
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
    return n.escapedString(text, this.#style.ascii);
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
}
