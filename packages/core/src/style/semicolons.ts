// Which semicolons the code can do without. Automatic semicolon insertion (ASI) supplies one before a `}`, at
// the end, and at a line break if the next token could not go on with the statement:
// https://tc39.es/ecma262/#sec-rules-of-automatic-semicolon-insertion
import type * as t from '@babel/types';
import type { Replacement } from './changes.js';
import type { ParsedText } from './source.js';

/** Whether a line that starts with this text would be read as more of the statement above it. */
export const startsLikeContinuation = (text: string): boolean => /^[([`+\-*/<]/.test(text);

/** The nodes whose last token may be a semicolon of their own. */
const TERMINATED = new RegExp(
  '^(?:(?:Expression|Return|Throw|Break|Continue|Debugger|DoWhile)Statement|Directive' +
    '|(?:Variable|Import|Export\\w+|TSTypeAlias|TSImportEquals|TSNamespaceExport|TSModule)Declaration' +
    '|TSDeclare(?:Function|Method)|TSExportAssignment|Class\\w*Property|TS\\w+Signature(?:Declaration)?)$',
);

/** Whether this node ends in a semicolon that is not that of a declaration inside it. */
export const endsInSemicolon = (node: t.Node, text: string): boolean =>
  text[node.end! - 1] === ';' &&
  TERMINATED.test(node.type) &&
  (node as t.ExportNamedDeclaration).declaration?.end !== node.end;

const isMember = ({ type }: t.Node): boolean => /Property|Method|Signature/.test(type);

/** Alone, each of these is a name. Before another word, even on the next line, it may be a keyword. */
const MODIFIERS = /^(?:get|set|static|let|async|await|yield|abstract|interface|declare|accessor|readonly)$/;

function endsInModifier(node: t.Node): boolean {
  const { key, expression, declaration } = node as {
    [field in 'key' | 'expression' | 'declaration']?: t.Node;
  };
  const last = key ?? expression ?? declaration;
  return last?.type === 'Identifier' && last.end === node.end! - 1 && MODIFIERS.test(last.name);
}

/** Whether `next`, the start of the following line, could go on with this node in a way that only some nodes allow. */
function continues(node: t.Node, next: string): boolean {
  // TypeScript looks past a line break for the `is` of `asserts x is T`.
  if (/^(?:;|is(?![\w$]))/.test(next) || endsInModifier(node)) return true;
  if (isMember(node)) {
    // In an interface, a type never goes on with a bracket from the next line.
    const { typeAnnotation, returnType } = node as t.TSPropertySignature & t.TSDeclareMethod;
    if (node.type.includes('Signature') && (typeAnnotation ?? returnType)) return next[0] === '<';
    return startsLikeContinuation(next) || /^in(?:stanceof)?(?![\w$])/.test(next);
  }
  // A block could be a body, and these words a clause of an import or export.
  return next[0] === '{' || (/(?:Im|Ex)port/.test(node.type) && /^(?:from|with|assert)(?![\w$])/.test(next));
}

/**
 * Takes the semicolons from these nodes. `breaksAt` tells whether a line ends between two tokens. One that a
 * statement needs moves to the start of the next line, as in `;[a, b] = [b, a]`.
 */
export function withoutSemicolons(
  source: ParsedText,
  nodes: t.Node[],
  breaksAt: (offset: number) => boolean,
): Replacement[] {
  return nodes.flatMap((node): Replacement[] => {
    const end = node.end!;
    // After a comment, it may be all that its line holds.
    if (source.previous(end - 1) !== end - 1) return [];
    const removal = { start: end - 1, end, text: '' };
    const start = source.next(end);
    const next = source.text.slice(start, start + 'instanceof '.length);
    if (start >= source.end || next[0] === '}') return [removal];
    if (!breaksAt(end) || continues(node, next)) return [];
    if (isMember(node) || !startsLikeContinuation(next)) return [removal];
    // A comment must stay right before the code that it is about.
    const hasComment = /\S/.test(source.text.slice(end, start));
    return hasComment ? [] : [removal, { start, end: start, text: ';' }];
  });
}
