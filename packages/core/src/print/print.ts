// From a finished tree to its text: it is prepared, Babel's generator prints it, and the sentinels that
// preparing left in it are touched up.
import type * as t from '@babel/types';
import { withinLimits } from '../text/errors.js';
import { checkStyle, type FullStyle } from '../style/options.js';
import { requote } from '../style/quotes.js';
import { restyle } from '../style/restyle.js';
import { generate } from '../tree/babel.js';
import type { Comment } from '../tree/comments.js';
import { type Change, mapChildren, ROOT } from '../tree/path.js';
import { GAP } from './comments.js';
import { onOneLine, SCAFFOLDING } from './layout.js';
import type { TouchUp, Mapping } from './mappings.js';
import { inAscii, prepare, type Prepared, type PrintOptions } from './prepare.js';
import { takeLayoutRoots, withPrepared } from './layout-roots.js';
import { PLACEHOLDER } from './placeholders.js';
import { BREAK } from './sentinels.js';

export type { PrintOptions };

/** Parses printed text, and throws if it is not valid. */
export type Check = (text: string) => void;

type Options = PrintOptions & { mapped?: boolean };

const SENTINELS = new RegExp(`(${GAP})|(${PLACEHOLDER})|${SCAFFOLDING}`, 'g');

/** The one call of Babel's generator. */
function generated(node: t.Node, { compact, mapped }: Options): ReturnType<typeof generate> {
  // It prints a #! line only for a File.
  if (node.type === 'Program' && node.interpreter) node = { type: 'File', program: node };
  // Not `minified`, which would drop the escapes that we put in `extra.raw`.
  return generate(node, mapped ? { compact, sourceMaps: true, sourceFileName: 'origins' } : { compact });
}

function touchUp(
  raw: string,
  { comments }: Prepared,
  dataText: (placeholder: string) => string,
  edits?: TouchUp[],
): string {
  return raw.replace(SENTINELS, (found: string, gap?: string, placeholder?: string, offset = 0) => {
    const text = gap ? comments.touchUp(gap, offset, raw) : placeholder ? dataText(placeholder) : '';
    edits?.push([offset, offset + found.length, text.length, placeholder !== undefined]);
    return text;
  });
}

function render(
  root: t.Node,
  options: Options,
  check?: Check,
  dropped?: Set<Comment>,
): { code: string; mappings: Mapping[] } {
  const noted = takeLayoutRoots(root);
  const layoutRoots = options.ascii || options.blankLines || options.mapped ? undefined : noted;
  const prepared = prepare(layoutRoots ?? [{ node: root, holdsMore: true }], options, dropped);
  const { comments, placeholders, origins } = prepared;
  const result = layoutRoots
    ? withPrepared(layoutRoots, prepared.nodes, () => generated(root, options))
    : generated(prepared.nodes[0], options);
  const raw = result.code;
  if (layoutRoots && placeholders.isEmpty && !prepared.hasScaffolding) {
    check?.(raw);
    return { code: raw, mappings: [] };
  }
  const edits: TouchUp[] = [];
  const code = touchUp(
    raw,
    prepared,
    (placeholder) => placeholders.text(placeholder, options),
    origins && edits,
  );
  if (!dropped && comments.dropped.length > 0) return render(root, options, check, new Set(comments.dropped));

  try {
    // Dumped data is valid as it was made, so the check is spared it.
    check?.(
      placeholders.isEmpty
        ? code
        : touchUp(raw, prepared, (placeholder) => placeholders.outline(placeholder)),
    );
  } catch (error) {
    if (!placeholders.isEmpty) check!(code);
    throw error;
  }
  if (!origins) return { code, mappings: [] };
  const { decodedMap } = result as unknown as { decodedMap: { mappings: number[][][] } };
  return { code, mappings: origins.mappings(decodedMap.mappings, raw, edits, code) };
}

function renderInStyle(root: t.Node, options: Options, check?: Check): ReturnType<typeof render> {
  const { style, compact } = options;
  const printed = withinLimits(() => render(root, options, check));
  return style === undefined
    ? printed
    : restyle(printed.code, style, { root, compact, mappings: printed.mappings });
}

/** Prints a finished tree, which stays as it is. An error from `check` is about the whole text, before its style. */
export const print = (node: t.Node, options: PrintOptions, check?: Check): string =>
  renderInStyle(node, options, check).code;

/** The same text, with where each piece of it comes from. */
export const printMapped = (
  node: t.Node,
  options: PrintOptions,
  check?: Check,
): { code: string; mappings: Mapping[] } => renderInStyle(node, { ...options, mapped: true }, check);

const BREAKS = new RegExp(String.raw` ?//${BREAK}(\n(?://.*\n)*)`, 'g');

const escapeNames: Change = (node, path) => inAscii(mapChildren(node, path, escapeNames));

function inQuotes(root: t.Node, quotes: FullStyle['quote']): t.Node {
  const visit: Change = (node, path) =>
    node.type === 'StringLiteral' && path.parent?.type !== 'JSXAttribute'
      ? { ...node, extra: { raw: requote(node.extra!.raw as string, quotes), rawValue: node.value } }
      : mapChildren(node, path, visit);
  return visit(root, ROOT);
}

/** Prints a finished statement on one line, but for the breaks that `breakBefore` asked for. */
export function printLine(statement: t.Statement | t.Program, options: PrintOptions): string {
  const style = checkStyle(options.style);
  return withinLimits(() => {
    let node = options.ascii ? escapeNames(statement, ROOT) : statement;
    if (style) node = inQuotes(node, style.quote);
    const { code } = generated(onOneLine(node), { compact: options.compact });
    return code.replace(BREAKS, `$1${style?.indent ?? '  '}`).trimEnd();
  });
}
