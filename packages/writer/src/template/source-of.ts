import type * as t from '@babel/types';
import {
  analyzeScopes,
  type Code,
  describe,
  GenerationError,
  globalName,
  invalidArgument,
  isCode,
  wrap,
} from '@jswright/core';
import { TemplateParser } from './syntax/template-parser.js';

/** The globals of ECMA-262 and ECMA-402. They are listed, so that the answer is the same in every engine. */
const ECMASCRIPT = new Set(
  `globalThis Infinity NaN undefined eval isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent encodeURI
  encodeURIComponent escape unescape AggregateError Array ArrayBuffer AsyncDisposableStack Atomics BigInt BigInt64Array
  BigUint64Array Boolean DataView Date DisposableStack Error EvalError FinalizationRegistry Float16Array Float32Array
  Float64Array Function Int8Array Int16Array Int32Array Intl Iterator JSON Map Math Number Object Promise Proxy
  RangeError ReferenceError Reflect RegExp Set SharedArrayBuffer String SuppressedError Symbol SyntaxError Temporal
  TypeError Uint8Array Uint8ClampedArray Uint16Array Uint32Array URIError WeakMap WeakRef WeakSet`.split(
    /\s+/,
  ),
);

/** Options for `sourceOf`. */
export interface SourceOptions {
  /** Outer names that will exist where the code runs, such as `document`. */
  globals?: readonly string[];
}

function parseFunction(text: string): t.Node {
  const parse = (source: string): t.Node => new TemplateParser([source], false).parse('expression');
  try {
    return parse(text);
  } catch (error) {
    if ((error as GenerationError).code !== 'syntax') throw error;
    // A method's text is no expression by itself.
    const { params, body, async, generator } = (parse(`class { ${text} }`) as t.ClassExpression).body
      .body[0] as t.ClassMethod;
    return { type: 'FunctionExpression', id: null, params: params as t.Identifier[], body, async, generator };
  }
}

/** In source order. `this`, `super`, `new.target` and `import.meta` count as names: they too come from around the code. */
function outerNames(root: t.Node): [name: string, use: t.Node][] {
  const names = new Map<t.Node, string | undefined>();
  const { references, contextUses } = analyzeScopes(root, {
    // The text may land in a module, where no function is hoisted out of its block.
    strict: true,
    enter: (node) =>
      void names.set(
        node,
        node.type === 'MetaProperty' && node.meta.name === 'import' ? 'import.meta' : undefined,
      ),
  });
  for (const { node, binding, space } of references)
    if (!binding && space === 'value') names.set(node, node.name);
  for (const { node, owner, word } of contextUses) {
    // Taken from its object, a method is a plain function.
    if (!owner || (word === 'super' && owner.node.type.startsWith('Function'))) names.set(node, word);
  }
  return [...names].flatMap(([use, name]) => (name === undefined ? [] : [[name, use]]));
}

/** A host function's own text, as `Code`. It may use no outer name but ECMAScript's globals and those listed. */
export function sourceOf(
  hostFunction: CallableFunction | NewableFunction,
  { globals = [] }: SourceOptions = {},
): Code {
  if (isCode(hostFunction)) return hostFunction;
  if (typeof hostFunction !== 'function' || !Array.isArray(globals)) {
    throw invalidArgument(
      `sourceOf() takes a function and { globals: [names] }, not ${describe(hostFunction)}.`,
    );
  }
  const text = Function.prototype.toString.call(hostFunction);
  if (/^function[^(]*\(\)\s*\{\s*\[native code\]\s*\}$/.test(text)) {
    throw new GenerationError(
      'unsupported-value',
      'A built-in or bound function has no source. Name it in a template: expr`Math.max`.',
    );
  }
  const node = parseFunction(text);
  const outer = new Set<string>();
  for (const [name, use] of outerNames(node)) {
    if (globals.includes(name)) continue;
    if (ECMASCRIPT.has(name)) use.extra = globalName(name).extra;
    else outer.add(name);
  }
  if (outer.size === 0) return wrap(node);
  throw new GenerationError(
    'outer-name',
    `The function uses ${[...outer].join(', ')} from outside itself, which its text does not carry. Pass values as parameters, or list names that will exist where it runs: { globals: ${JSON.stringify([...outer])} }.`,
  );
}
