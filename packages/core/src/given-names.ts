// Names and paths that are given as text. `dump` takes these too, so nothing here needs Code or Babel.
import type * as t from '@babel/types';
import { isCode } from './protocol.js';
import { checkText, describe, type GenerationError, invalidName } from './text/errors.js';
import { isValidIdentifier } from './text/identifiers.js';
import { identifier } from './tree/nodes.js';

/** Whether `name` can be declared, in strict code and modules too. */
export const isBindable = (name: string): boolean =>
  isValidIdentifier(name) && name !== 'eval' && name !== 'arguments';

export function notAName(value: unknown): GenerationError {
  const found = isCode(value) ? 'This Code' : describe(value);
  return invalidName(
    `${found} is not a variable name. Give one identifier that is not a reserved word, or let unique() make one.`,
  );
}

/** The identifier to declare for a name. */
export function variableNamed(name: unknown): t.Identifier {
  if (typeof name === 'string' && isBindable(name)) return identifier(name);
  throw notAName(name);
}

/** The expression for a path such as `a.b?.c`. Any other text is refused. */
export function pathOf(path: unknown): t.Expression {
  checkText('A path', path);
  const meta = /^import\.meta(?=$|\??\.)/.exec(path)?.[0];
  const [root, ...steps] = path.slice(meta?.length).split(/(\??\.)/);
  const rootFits = meta !== undefined || root === 'this' || isValidIdentifier(root);
  if (!rootFits || steps.some((step, index) => index % 2 === 1 && !isValidIdentifier(step, false))) {
    throw invalidName(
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
