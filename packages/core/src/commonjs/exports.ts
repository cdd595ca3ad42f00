// Puts a module's exports on `exports`, in the forms that Node finds by reading the source. They
// follow the module's code, unless a cycle may ask for them: then they are getters that precede it.
// Like Rollup, this makes a lone default export the whole of `module.exports`.
import type * as t from '@babel/types';
import { nameClash } from '../text/errors.js';
import * as n from '../tree/nodes.js';
import { objectOf, type Runtime } from './runtime.js';

export interface Export {
  value: t.Expression;
  /**
   * - `live`: it may change, while the module loads or afterwards.
   * - `constant`: a variable that keeps its first value.
   * - `hoisted`: the same, with that value from the start.
   * - `expression`: the module's last code, which has yet to run.
   */
  kind: 'live' | 'constant' | 'hoisted' | 'expression';
}

/** The statements that go before the module's imports, and after its code. */
export interface Exporting {
  head: t.Statement[];
  tail: t.Statement[];
}

const id = n.identifier;
const moduleExports = (): t.Expression => n.member(id('module'), 'exports');
const assign = (target: t.Expression, value: t.Expression): t.Statement =>
  n.statement(n.assign(target, value));

const getter = (value: t.Expression): Record<string, t.Expression> => ({
  enumerable: n.boolean(true),
  get: n.functionExpression([], n.block([n.returnStatement(value)])),
});

export function exportAlone({ value, kind }: Export, runtime: Runtime, mayCycle: boolean): Exporting {
  const whole = assign(moduleExports(), value);
  if (!mayCycle) return { head: [], tail: [whole] };
  if (kind === 'hoisted') return { head: [whole], tail: [] };

  // A module in the cycle gets the first `exports`, so that has to lead to the value too. Node does
  // not look into `defineProperties`, and so does not take these for named exports.
  const name = kind === 'expression' ? runtime.names.take('_default') : undefined;
  const descriptors = objectOf({
    __esModule: objectOf({ value: n.boolean(true) }),
    default: objectOf(getter(name ? id(name) : structuredClone(value))),
  });
  return {
    head: [runtime.objectCall('defineProperties', id('exports'), descriptors)],
    tail: name ? [whole, n.declare('const', id(name), moduleExports())] : [whole],
  };
}

export function exportByName(exports: Map<string, Export>, runtime: Runtime, mayCycle: boolean): Exporting {
  const statements = [...exports].map(([name, { value, kind }]) =>
    // Assigning to `__proto__` would set the prototype.
    mayCycle || kind === 'live' || name === '__proto__'
      ? runtime.define('exports', name, getter(value))
      : assign(runtime.member(id('exports'), name), value),
  );
  if (mayCycle || exports.has('default')) {
    if (exports.has('__esModule'))
      throw nameClash('CommonJS needs the name __esModule, which the program exports. Rename it.');
    statements.unshift(runtime.define('exports', '__esModule', { value: n.boolean(true) }));
  }
  return mayCycle ? { head: statements, tail: [] } : { head: [], tail: statements };
}
