// The `style` option. It works on printed text, and changes only quotes, semicolons and the
// white space between tokens, so the tree stays the same.
import type * as t from '@babel/types';
import { withinLimits } from '../text/errors.js';
import { eachChild } from '../tree/babel.js';
import { type LineAndColumn, movedMappings, type Replacement, Replacements } from './changes.js';
import { Layout, type TextMargins } from './lines.js';
import { type BreakableList, listsOf, nest } from './lists.js';
import { checkStyle, type FullStyle, type Style } from './options.js';
import { requote } from './quotes.js';
import { endsInSemicolon, withoutSemicolons } from './semicolons.js';
import { ParsedText, type TextKind } from './source.js';

export interface RestyleOptions<M> extends TextKind, TextMargins {
  /** The text has no optional white space, so only its quotes change. */
  compact?: boolean;
  /** Put a comma after the last item of each list whose closing bracket starts a line. */
  trailingCommas?: boolean;
  /** Places in the text, in order. */
  mappings?: readonly M[];
}

/** The nodes of a text that a style has a say in. */
interface StyledNodes {
  strings: (t.StringLiteral | t.DirectiveLiteral)[];
  terminated: t.Node[];
  lists: BreakableList[];
  /** Those in which a line break is text. */
  literals: t.Node[];
}

function collect(source: ParsedText, indentsJsx: boolean): StyledNodes {
  const found: StyledNodes = { strings: [], terminated: [], lists: [], literals: [] };
  const links = new Set<t.Node>();
  function visit(node: t.Node, parent: t.Node, mayBreak: boolean): void {
    const { type } = node;
    if (type === 'StringLiteral' || type === 'DirectiveLiteral') {
      // An attribute has HTML's quotes, and no backslashes.
      if (parent.type !== 'JSXAttribute' && node.start! < source.end) found.strings.push(node);
      if (node.loc!.start.line !== node.loc!.end.line) found.literals.push(node);
    } else if (type === 'TemplateElement' || (type === 'JSXText' && !indentsJsx)) found.literals.push(node);
    if (endsInSemicolon(node, source.text)) found.terminated.push(node);
    for (const list of mayBreak ? listsOf(source, node, links) : [])
      if (list && list.start >= source.start) found.lists.push(list);
    // A line break inside `${}` reads as if it were part of the text.
    eachChild(node, (child) => visit(child, node, mayBreak && type !== 'TemplateLiteral'));
  }
  visit(source.program, source.program, true);
  nest(found.lists);
  return found;
}

function requoted(node: StyledNodes['strings'][number], style: FullStyle): Replacement[] {
  const raw = node.extra!.raw as string;
  // A directive is its very source, so no escape in it may change.
  if (node.type === 'DirectiveLiteral' && /["']/.test(node.value)) return [];
  const text = requote(raw, style.quote);
  return text === raw ? [] : [{ start: node.start!, end: node.end!, text }];
}

const lastCommas = (source: ParsedText, lists: BreakableList[], layout: Layout): Replacement[] =>
  lists
    .filter(({ takesComma, end, close }) => takesComma && source.next(end) === close && layout.breaksAt(end))
    .map(({ end }) => ({ start: end, end, text: ',' }));

/** Gives printed text a style, and moves its mappings along. */
export function restyle<M extends LineAndColumn = LineAndColumn>(
  printed: string,
  wanted: Style,
  options: RestyleOptions<M> = {},
): { code: string; mappings: M[] } {
  const style = checkStyle(wanted);
  const source = new ParsedText(printed, options);
  const { strings, terminated, lists, literals } = withinLimits(() =>
    collect(source, options.margin !== undefined),
  );
  let changes = strings.flatMap((node) => requoted(node, style));
  if (!options.compact) {
    const layout = new Layout(source, style, options, lists, literals);
    const semicolons = (): Replacement[] =>
      style.semicolons ? [] : withoutSemicolons(source, terminated, (offset) => layout.breaksAt(offset));
    const spaces = layout.changes(new Replacements(changes.concat(semicolons())));
    const commas = options.trailingCommas ? lastCommas(source, lists, layout) : [];
    // The lines that were added free more semicolons.
    changes = changes.concat(commas, spaces, semicolons());
  }
  const { start } = source;
  const all = new Replacements(
    changes.map((each) => ({ ...each, start: each.start - start, end: each.end - start })),
  );
  const code = all.applyTo(printed);
  const mappings = movedMappings(options.mappings ?? [], [printed, code], (offset) => all.moved(offset));
  return { code, mappings };
}
