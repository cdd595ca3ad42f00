// What the scope analysis gives: scopes hold bindings, and a binding knows its declarations and references.
import type * as t from '@babel/types';
import type { Located, NodePath } from '../tree/path.js';

/** Babel 7 has no node for a type parameter's name, so there the parameter itself is one. */
export type NameNode = t.Identifier | t.JSXIdentifier | (t.TSTypeParameter & { name: string });

/** Names with the same key are the same name. It is their spelling, unless `keyOf` says otherwise. */
export type NameKey = string | object;

export type ScopeKind =
  | 'program'
  /** A function's parameters and type parameters. They cannot see what its `body` declares. */
  | 'function'
  | 'body'
  /** Around a function expression, for its own name. */
  | 'name'
  /** A class's type parameters, and the own name of a class expression. */
  | 'class'
  /** A class's body. It holds only private names. */
  | 'private'
  /** The value of a class's field. */
  | 'field'
  | 'static'
  /** A block, a `for` statement or the cases of a `switch`. */
  | 'block'
  | 'catch'
  | 'with'
  /** A labelled statement. It holds only its label. */
  | 'label'
  | 'namespace'
  | 'enum'
  /** A signature, alias, interface, mapped type or conditional type. */
  | 'type';

const HOLD_VARS = new Set<ScopeKind>(['program', 'body', 'static', 'namespace']);

/** `node` is the node that opens it. */
export class Scope implements Located {
  /** Absent while it declares nothing, as most scopes do. */
  bindings: Map<NameKey, Binding> | undefined = undefined;
  /** What all blocks of its namespace or enum export, which each of them sees. For the program, `declare global`. */
  members: Map<NameKey, Binding> | undefined = undefined;
  /** The scope that gets its `var`s. */
  readonly varScope: Scope;
  /** The innermost function or instance field around it, or itself. Without one, it runs while the program loads. */
  readonly closure: Scope | undefined;

  constructor(
    readonly kind: ScopeKind,
    readonly node: t.Node,
    readonly path: NodePath,
    readonly parent: Scope | undefined,
    readonly isStrict: boolean,
  ) {
    this.varScope = HOLD_VARS.has(kind) ? this : parent!.varScope;
    const runsLater = kind === 'function' || (kind === 'field' && !(node as t.ClassProperty).static);
    this.closure = runsLater ? this : parent?.closure;
  }
}

/** The function or instance field of the top level that holds a scope. */
export function outermostClosure({ closure }: Scope): Scope | undefined {
  while (closure?.parent!.closure) closure = closure.parent!.closure;
  return closure;
}

export type DeclarationKind =
  | 'var'
  | 'let'
  | 'const'
  /** Also `await using`. */
  | 'using'
  /** Also an overload, and the own name of a function expression. */
  | 'function'
  | 'class'
  | 'parameter'
  | 'catch'
  /** Also `import a = …`. */
  | 'import'
  | 'enum'
  | 'enum-member'
  | 'namespace'
  | 'interface'
  | 'alias'
  | 'type-parameter'
  | 'label'
  | 'private';

/** Where a reference looks. `namespace` is for the `A` of the type `A.B`, and `any` for an export list and the like. */
export type Space = 'value' | 'type' | 'namespace' | 'any' | 'label' | 'private';

/** A name where it is declared or used. */
export interface Occurrence extends Located<NameNode> {
  /** The scope that it is written in. A `var` belongs to one further out. */
  readonly scope: Scope;
}

export interface Declaration extends Occurrence {
  readonly kind: DeclarationKind;
  /** What declares it: a declarator, function, class, specifier, catch clause, member and so on. */
  readonly holder: Located;
  readonly binding: Binding;
}

/** Whether it has a TDZ, and allows no other declaration of its name. */
export const isLexical = ({ kind }: Declaration): boolean =>
  kind === 'let' || kind === 'const' || kind === 'class' || kind === 'using';

/** Whether a declaration stands right after `export`. */
export const isExported = ({ holder: { node, path }, kind }: Declaration): boolean =>
  kind !== 'parameter' &&
  (node.type === 'VariableDeclarator' ? path.above! : path).parent?.type === 'ExportNamedDeclaration';

export interface Reference extends Occurrence {
  readonly space: Space;
  /** Undefined where the tree does not declare it. */
  binding: Binding | undefined;
}

/** One name in one scope. A type and a value of that name share it, and so do declarations that clash. */
export interface Binding {
  readonly key: NameKey;
  readonly scope: Scope;
  /** In source order. Only a function's own `arguments` has none. */
  readonly declarations: Declaration[];
  /** In source order, without the declarations. */
  readonly references: Reference[];
  isValue: boolean;
  isType: boolean;
  isNamespace: boolean;
}

export const spellingOf = ({ declarations }: Binding): string => declarations[0].node.name;

export type ContextWord =
  'this' | 'arguments' | 'super' | 'new.target' | 'await' | 'yield' | 'return' | 'break' | 'continue';

/** A use of a word whose meaning comes from the code around it. `for await` and `await using` count as `await`. */
export interface ContextUse extends Located {
  readonly word: ContextWord;
  readonly scope: Scope;
  /** See `ownerOf`. */
  readonly owner: Located | undefined;
}

/** All lists are in source order. */
export interface ScopeAnalysis {
  readonly top: Scope;
  /** A scope that holds no name and no such word may be missing. */
  readonly scopes: Scope[];
  readonly bindings: Binding[];
  readonly references: Reference[];
  /** The references that nothing in the tree declares, by key. */
  readonly free: Map<NameKey, Reference[]>;
  readonly contextUses: ContextUse[];
}
