// Parsers that are not Babel's, each giving a tree as text that leaves out layout and parentheses.
import { Parser } from 'acorn';
import jsx from 'acorn-jsx';
import { createRequire } from 'node:module';

const ts = createRequire(import.meta.url)('typescript');
const { SyntaxKind: Kind, NodeFlags: Flags } = ts;
const MEANINGFUL_FLAGS =
  Flags.Let | Flags.Const | Flags.Using | Flags.OptionalChain | Flags.GlobalAugmentation;
const SCALARS = ['text', 'operator', 'token', 'keywordToken', 'isTypeOnly', 'isTypeOf', 'isExportEquals'];

export const parseTypeScript = (text, name = 'file.tsx') =>
  ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

const bare = (node) =>
  node.kind === Kind.ParenthesizedExpression
    ? bare(node.expression)
    : node.kind === Kind.ParenthesizedType
      ? bare(node.type)
      : node;

/** The operators under which `a && (b && c)` does the same as `a && b && c`. */
const ASSOCIATIVE = new Set(['&&', '||', '??', ',']);

/** The operator of a node that can be regrouped, and its operands. */
function groupOf(node, regroups) {
  if (node.kind === Kind.UnionType || node.kind === Kind.IntersectionType)
    return [Kind[node.kind], node.types];
  const operator = node.kind === Kind.BinaryExpression && ts.tokenToString(node.operatorToken.kind);
  return regroups && ASSOCIATIVE.has(operator) ? [operator, [node.left, node.right]] : [];
}

function operandsOf(node, operator, regroups) {
  const [own, operands] = groupOf(bare(node), regroups);
  return own === operator ? operands.flatMap((each) => operandsOf(each, operator, regroups)) : [node];
}

function describe(source, out, regroups) {
  const node = bare(source);
  const [operator] = groupOf(node, regroups);
  const operands = operator && operandsOf(node, operator, regroups);
  if (operands?.length === 1) return describe(operands[0], out, regroups);
  const scalars = node.kind === Kind.SourceFile ? [] : SCALARS.map((key) => node[key] ?? '');
  out.push(operator ?? `${Kind[node.kind]} ${node.flags & MEANINGFUL_FLAGS} ${scalars.join(' ')}`.trimEnd());
  const children = operands ?? [];
  if (!operands) ts.forEachChild(node, (child) => void children.push(child));
  // `{ a as a }` and the pattern `{ a: a }` are the same as `{ a }`.
  if (node.propertyName?.text !== undefined && node.propertyName.text === node.name.text) children.shift();
  // `(f<T>)()` is the same call as `f<T>()`, and `extends (A<T>)` the same base as `extends A<T>`.
  if (
    regroups &&
    (ts.isCallLikeExpression(node) || ts.isHeritageClause(node.parent ?? node)) &&
    bare(children[0]).kind === Kind.ExpressionWithTypeArguments
  )
    children.splice(0, 1, bare(children[0]).expression, ...bare(children[0]).typeArguments);
  for (const child of children) describe(child, out, regroups);
  out.push('end');
}

/**
 * What TypeScript reads, a node a line. It throws if the text does not parse. With `regroups`, grouping
 * that changes nothing is left out too.
 */
export function byTypeScript(text, { name, regroups } = {}) {
  const file = parseTypeScript(text, name);
  const [fault] = file.parseDiagnostics;
  if (fault)
    throw new SyntaxError(`${ts.flattenDiagnosticMessageText(fault.messageText, '\n')} at ${fault.start}`);
  const out = [];
  describe(file, out, regroups);
  return out.join('\n');
}

const Acorn = Parser.extend(jsx());
const LAYOUT = new Set(['start', 'end', 'raw']);

function regrouped(node) {
  if (node?.type !== 'LogicalExpression' && node?.type !== 'SequenceExpression') return node;
  const operands = (each) =>
    each.type === node.type && each.operator === node.operator
      ? (each.expressions ?? [each.left, each.right]).flatMap(operands)
      : [each];
  return { operator: node.operator ?? ',', operands: operands(node) };
}

/** The same by acorn, for JavaScript. */
export function byAcorn(text, sourceType = 'script', { regroups } = {}) {
  const tree = Acorn.parse(text, { ecmaVersion: 'latest', sourceType, allowReturnOutsideFunction: true });
  const shown = (value) => (typeof value === 'bigint' ? `${value}n` : regroups ? regrouped(value) : value);
  return JSON.stringify(tree, (key, value) => (LAYOUT.has(key) ? undefined : shown(value)), 1);
}
