// One walk over a module, which finds each use of a variable that no inner scope declares, and all
// else that has a meaning only in an ES module.
import type * as t from '@babel/types';
import { fieldsOf, isFunction, isType, VISITOR_KEYS } from '../tree/babel.js';
import { hasOwnThis, type Role, roleOf } from '../tree/roles.js';
import type { Place } from './places.js';
import { namesInScopeOf } from './scopes.js';

export interface Use extends Place<t.Identifier | t.JSXIdentifier> {
  /** A `query` names a variable inside a type, as `typeof x` does. */
  kind: 'declaration' | 'value' | 'type' | 'query';
  /** Whether it stands in a function, and so may run after the module has loaded. */
  isDeferred: boolean;
  /** Whether it stands in a function declaration, and so may run before the module's first statement. */
  isHoisted: boolean;
  /** Whether it surely runs before the module has called anything. */
  isFirst: boolean;
}

interface Context {
  hidden: Scope | undefined;
  kind: Exclude<Use['kind'], 'declaration'>;
  isDeferred: boolean;
  isHoisted: boolean;
  hasThis: boolean;
}

interface Scope {
  names: ReadonlySet<string>;
  outer: Scope | undefined;
}

type Types = ReadonlySet<string>;

/** Beside the types themselves, these hold nothing that runs. */
const TYPE_HOLDERS: Types = new Set([
  'TSTypeAnnotation',
  'TSTypeParameterDeclaration',
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSIndexSignature',
  'TSClassImplements',
  'TSDeclareMethod',
]);

/** These run other code once their parts are evaluated. */
const CALLS: Types = new Set<t.Node['type']>([
  'CallExpression',
  'OptionalCallExpression',
  'NewExpression',
  'TaggedTemplateExpression',
  'SpreadElement',
  'JSXElement',
  'JSXFragment',
]);

/** The parts of these do not run just once and in the order of the source. */
const DETOURS: Types = new Set<t.Node['type']>([
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'WhileStatement',
  'DoWhileStatement',
  'SwitchStatement',
  'AssignmentPattern',
  'ObjectPattern',
  'ArrayPattern',
  'ClassBody',
  'Decorator',
]);

const INSTANCE_FIELDS: Types = new Set<t.Node['type']>([
  'ClassProperty',
  'ClassPrivateProperty',
  'ClassAccessorProperty',
]);

function runsLater(node: t.Node, field: string): boolean {
  if (isFunction(node)) return field !== 'key' && field !== 'decorators' && field !== 'id';
  return field === 'value' && INSTANCE_FIELDS.has(node.type) && !(node as t.ClassProperty).static;
}

function awaits(node: t.Node): boolean {
  if (node.type === 'VariableDeclaration') return node.kind === 'await using';
  return node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await);
}

/** In JSX, a name on its own that starts in lower case or has a dash is an HTML tag. */
function isJsxVariable({ node, parent, field }: Place<t.JSXIdentifier>): boolean {
  if (field === 'object') return true;
  const { type } = parent!.node;
  return (type === 'JSXOpeningElement' || type === 'JSXClosingElement') && !/^[a-z]|-/.test(node.name);
}

function isHidden(name: string, scope: Scope | undefined): boolean {
  for (; scope; scope = scope.outer) if (scope.names.has(name)) return true;
  return false;
}

export class Survey {
  /** The places of the module's own `this`. */
  readonly selves: Place[] = [];
  /** The places of `import(…)`. */
  readonly dynamicImports: Place<t.CallExpression | t.ImportExpression>[] = [];
  /** The variables that comments name for JSX to call, as in `@jsx h`. */
  readonly pragmas = new Set<string>();
  hasJsx = false;
  hasImportMeta = false;
  awaits = false;
  readonly #uses = new Map<string, Use[]>();
  #hasCalled = false;

  /** `body` is the module without its imports and exports, and `comments` are those that stand outside it. */
  constructor(body: t.Statement[], comments: t.Comment[]) {
    this.#notePragmas(comments);
    const root: Place = {
      node: { type: 'Program', body, directives: [], sourceType: 'module' },
      parent: undefined,
      field: '',
    };
    const context: Context = {
      hidden: undefined,
      kind: 'value',
      isDeferred: false,
      isHoisted: false,
      hasThis: false,
    };
    this.#visit(root, 'reference', context);
  }

  /** The uses of a top-level or global name. */
  usesOf(name: string): Use[] {
    return this.#uses.get(name) ?? [];
  }

  #visit(place: Place, role: Role, context: Context): void {
    const { node } = place;
    const { type } = node;
    this.#note(place, role, context);
    if (context.kind === 'value' && (isType(node) || TYPE_HOLDERS.has(type)))
      context = { ...context, kind: 'type' };
    if (!context.isDeferred && DETOURS.has(type)) this.#hasCalled = true;
    // These name the exports of another module, or of a namespace.
    if (type === 'ImportDeclaration' || type === 'ExportSpecifier') return;

    for (const field of VISITOR_KEYS[type]) {
      const held = fieldsOf(node)[field];
      if (!held) continue;
      const inner = this.#enter(place, field, context);
      const childRole = roleOf(node, field, role);
      for (const child of Array.isArray(held) ? held : [held]) {
        if (child) this.#visit({ node: child, parent: place, field }, childRole, inner);
      }
    }
    if (!context.isDeferred && CALLS.has(type)) this.#hasCalled = true;
  }

  /** The context of what a node holds in `field`. */
  #enter({ node, parent, field: heldIn }: Place, field: string, context: Context): Context {
    if (context.kind !== 'value') {
      const namesVariable = field === 'exprName' || field === 'key';
      return namesVariable ? { ...context, kind: 'query' } : context;
    }
    if (node.type === 'TSDeclareFunction' && field !== 'id') return { ...context, kind: 'type' };
    // A parameter's decorator runs with its class, where the parameters are not in scope.
    if (field === 'decorators' && (heldIn === 'params' || heldIn === 'parameter' || heldIn === 'left'))
      return { ...context, hidden: context.hidden?.outer };

    const names = namesInScopeOf(node, field);
    if (names?.length) context = { ...context, hidden: { names: new Set(names), outer: context.hidden } };
    if (!context.isDeferred && runsLater(node, field)) {
      const isHoisted = node.type === 'FunctionDeclaration' && parent!.node.type === 'Program';
      context = { ...context, isDeferred: true, isHoisted };
    }
    return !context.hasThis && hasOwnThis(node, field) ? { ...context, hasThis: true } : context;
  }

  #note(place: Place, role: Role, context: Context): void {
    const { node } = place;
    if (node.leadingComments) this.#notePragmas(node.leadingComments);
    if (!context.isDeferred && awaits(node)) this.awaits = true;
    switch (node.type) {
      case 'Identifier':
        if (role === 'reference' || (role === 'binding' && context.kind === 'value'))
          this.#noteUse(place as Use, role === 'binding' ? 'declaration' : context.kind, context);
        break;
      case 'JSXIdentifier':
        if (!isJsxVariable(place as Place<t.JSXIdentifier>)) break;
        if (node.name !== 'this') this.#noteUse(place as Use, 'value', context);
        else if (!context.hasThis) this.selves.push(place);
        break;
      case 'ThisExpression':
        if (!context.hasThis && context.kind === 'value') this.selves.push(place);
        break;
      case 'JSXElement':
      case 'JSXFragment':
        this.hasJsx = true;
        break;
      case 'MetaProperty':
        this.hasImportMeta ||= node.meta.name === 'import';
        break;
      // Babel 7 makes `import(…)` a call, and Babel 8 a node of its own.
      case 'Import':
        this.dynamicImports.push(place.parent as Place<t.CallExpression>);
        break;
      case 'ImportExpression':
        this.dynamicImports.push(place as Place<t.ImportExpression>);
    }
  }

  #noteUse(
    place: Pick<Use, keyof Place>,
    kind: Use['kind'],
    { hidden, isDeferred, isHoisted }: Context,
  ): void {
    const { name } = place.node;
    if (kind !== 'type' && isHidden(name, hidden)) return;
    const use = { ...place, kind, isDeferred, isHoisted, isFirst: !isDeferred && !this.#hasCalled };
    if (!this.#uses.get(name)?.push(use)) this.#uses.set(name, [use]);
  }

  #notePragmas(comments: t.Comment[]): void {
    for (const { value } of comments) {
      for (const [, name] of value.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g)) this.pragmas.add(name);
    }
  }
}
