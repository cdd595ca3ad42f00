// From a finished tree to its text: it is prepared, Babel's generator prints it, and the signs that
// preparing left in it are touched up.
import type * as t from '@babel/types';
import { withinLimits } from '../text/errors.js';
import { generate } from '../tree/babel.js';
import type { Comment } from '../tree/comments.js';
import { GAP } from './comments.js';
import { SCAFFOLDING } from './layout.js';
import type { Edit, Mapping } from './mappings.js';
import { prepare, type Prepared, type PrintOptions } from './prepare.js';
import { spotsIn, withPrepared } from './spots.js';
import { STAND_IN } from './stand-ins.js';

export type { PrintOptions };

/** Parses printed text, and throws if it is not valid. */
export type Check = (text: string) => void;

type Options = PrintOptions & { mapped?: boolean };

const SIGNS = new RegExp(`(${GAP})|(${STAND_IN})|${SCAFFOLDING}`, 'g');

export function generated(node: t.Node, { compact, mapped }: Options): ReturnType<typeof generate> {
  // The generator prints a #! line only for a File.
  if (node.type === 'Program' && node.interpreter) node = { type: 'File', program: node };
  // Not `minified`, which would drop the escapes that we put in `extra.raw`.
  return generate(node, mapped ? { compact, sourceMaps: true, sourceFileName: 'origins' } : { compact });
}

function touchUp(
  raw: string,
  { comments }: Prepared,
  dataText: (standIn: string) => string,
  edits?: Edit[],
): string {
  return raw.replace(SIGNS, (found: string, gap?: string, standIn?: string, offset = 0) => {
    const text = gap ? comments.touchUp(gap, offset, raw) : standIn ? dataText(standIn) : '';
    edits?.push([offset, offset + found.length, text.length]);
    return text;
  });
}

function render(
  root: t.Node,
  options: Options,
  check?: Check,
  dropped?: Set<Comment>,
): { code: string; mappings: Mapping[] } {
  const spots = options.ascii || options.blankLines || options.mapped ? undefined : spotsIn(root);
  const prepared = prepare(spots ?? [root], options, dropped);
  const { comments, standIns, origins } = prepared;
  const result = spots
    ? withPrepared(spots, prepared.nodes, () => generated(root, options))
    : generated(prepared.nodes[0], options);
  const raw = result.code;
  if (spots && standIns.isEmpty && !prepared.hasScaffolding) {
    check?.(raw);
    return { code: raw, mappings: [] };
  }
  const edits: Edit[] = [];
  const code = touchUp(
    raw,
    prepared,
    (standIn) => standIns.text(standIn, options),
    options.mapped ? edits : undefined,
  );
  if (!dropped && comments.dropped.size > 0) return render(root, options, check, comments.dropped);

  try {
    // Dumped data is valid as it was made, so the check is spared it.
    check?.(standIns.isEmpty ? code : touchUp(raw, prepared, (standIn) => standIns.outline(standIn)));
  } catch (error) {
    if (!standIns.isEmpty) check!(code);
    throw error;
  }
  if (!options.mapped) return { code, mappings: [] };
  const { decodedMap } = result as unknown as { decodedMap: { mappings: number[][][] } };
  return { code, mappings: origins.mappings(decodedMap.mappings, raw, edits, code) };
}

/** Prints a finished tree, which stays as it is. An error from `check` is about the whole text. */
export const print = (node: t.Node, options: PrintOptions, check?: Check): string =>
  withinLimits(() => render(node, options, check).code);

/** The same text, with where each piece of it comes from. */
export const printMapped = (
  node: t.Node,
  options: PrintOptions,
  check?: Check,
): { code: string; mappings: Mapping[] } =>
  withinLimits(() => render(node, { ...options, mapped: true }, check));
