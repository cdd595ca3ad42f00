// Printed text, parsed again, so that each node and comment has its offsets.
import type * as t from '@babel/types';
import { GenerationError, isStackOverflow, tooDeep } from '../text/errors.js';
import { isExpression, isType } from '../tree/babel.js';
import { parse, type ParserOptions, type ParserPlugin } from '../tree/parser.js';

/** What is known of a text before it is parsed. */
export interface TextKind {
  /** The node that it was printed from, if that is no program. */
  root?: t.Node;
  /** Default: whichever parses. */
  syntax?: { typescript: boolean; jsx: boolean };
}

/** What makes a program of a node that is none, by the node's type. */
const WRAPPERS: [types: RegExp, before: string, after: string][] = [
  [/^(Object(Property|Method)|SpreadElement)$/, '({', '})'],
  [/^(Class\w*(Property|Method)|StaticBlock|TSDeclareMethod)$/, 'abstract class A {', '}'],
  [/^TS\w+Signature(Declaration)?$/, 'interface A {', '}'],
  [/^TSEnumMember$/, 'enum A {', '}'],
  [/^(\w+Pattern|RestElement|TSParameterProperty)$/, 'class A { constructor(', ') {} }'],
  [/^JSX\w*Attribute$/, '<a', '/>'],
  [/^JSX(Text|ExpressionContainer|SpreadChild)$/, '<>', '</>'],
  [/^SwitchCase$/, 'switch (a) {', '}'],
  [/^CatchClause$/, 'try {}', ''],
  [/^VariableDeclarator$/, 'var', ''],
  [/^(Im|Ex)portSpecifier$/, 'export {', '} from "a"'],
  [/^ClassBody$/, 'class A', ''],
  [/^Decorator$/, '(', 'class {})'],
  [/^TS(OptionalType|RestType|NamedTupleMember)$/, 'type A = [', ']'],
  [/^TSTypeParameter$/, 'class A<', '> {}'],
  [/^TSTypePredicate$/, 'type A = () =>', ''],
];

function wrapperOf(root: t.Node | undefined): [before: string, after: string] {
  if (!root) return ['', ''];
  const [, before, after] = WRAPPERS.find(([types]) => types.test(root.type)) ?? [];
  if (before) return [before, after!];
  // Only a parameter is a name with a type.
  if (root.type === 'Identifier' && root.typeAnnotation) return ['function f(', ') {}'];
  return isExpression(root) ? ['(', ')'] : isType(root) ? ['type A =', ''] : ['', ''];
}

/** What we print means the same to TypeScript as to an engine, so TypeScript's grammar may come first. */
const DIALECTS: ParserPlugin[][] = [['typescript', 'jsx'], ['typescript'], ['jsx'], ['flow', 'jsx']];

/** Whether the code is valid where it will stand is not this stage's to judge. */
const LENIENT: ParserOptions = {
  sourceType: 'unambiguous',
  errorRecovery: true,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
  attachComment: false,
  createParenthesizedExpressions: true,
};

/** In a script, `await` and `yield` may be names. Otherwise the text is a piece of a function. */
const IN_A_FUNCTION: ParserOptions = { allowAwaitOutsideFunction: true, allowYieldOutsideFunction: true };

function parsed(text: string, syntax: TextKind['syntax']): t.File {
  const known = syntax && [(['typescript', 'jsx'] as const).filter((name) => syntax[name])];
  let failure: unknown;
  const attempts = (known ?? DIALECTS).map((dialect): ParserOptions => ({
    ...LENIENT,
    plugins: [...dialect, 'decorators', 'decoratorAutoAccessors'],
  }));
  for (const options of [...attempts.map((each) => ({ ...each, ...IN_A_FUNCTION })), ...attempts]) {
    try {
      const file = parse(text, options);
      // Past a missing semicolon, the parser only guesses at the tree.
      const guess = file.errors?.find(({ reasonCode }) => reasonCode === 'MissingSemicolon');
      if (!guess) return file as t.File;
      failure ??= guess;
    } catch (error) {
      if (isStackOverflow(error)) throw tooDeep();
      failure ??= error;
    }
  }
  const reason = (failure as Error).message.replace(/\.? \(\d+:\d+\)$/, '');
  throw new GenerationError(
    'syntax',
    `The option \`style\` needs code that parses, but this does not: ${reason}. Print it without \`style\` to see it.`,
    { cause: failure },
  );
}

const isSpace = (character: string): boolean => character === ' ' || character === '\n' || character === '\t';

export class ParsedText {
  /** The printed text inside its wrapper. All offsets are in this. */
  readonly text: string;
  /** Where the printed text starts and ends. */
  readonly start: number;
  readonly end: number;
  readonly program: t.Program;
  readonly comments: t.Comment[];
  /** From a comment's start to its end, and back. */
  readonly #commentEnds = new Map<number, number>();
  readonly #commentStarts = new Map<number, number>();

  constructor(printed: string, { root, syntax }: TextKind) {
    const [before, after] = wrapperOf(root);
    this.text = before ? `${before}\n${printed}\n${after}` : printed;
    this.start = before ? before.length + 1 : 0;
    this.end = this.start + printed.length;
    const file = parsed(this.text, syntax);
    this.program = file.program;
    this.comments = file.comments ?? [];
    for (const { start, end } of this.comments) {
      this.#commentEnds.set(start!, end!);
      this.#commentStarts.set(end!, start!);
    }
  }

  /** Where the first token from `offset` on starts. */
  next(offset: number): number {
    for (;;) {
      while (isSpace(this.text[offset])) offset++;
      const end = this.#commentEnds.get(offset);
      if (end === undefined) return offset;
      offset = end;
    }
  }

  /** Where the last token before `offset` ends. */
  previous(offset: number): number {
    for (;;) {
      const start = this.#commentStarts.get(offset);
      if (start !== undefined) offset = start;
      else if (isSpace(this.text[offset - 1])) offset--;
      else return offset;
    }
  }

  /** Whether a line ends between the two tokens around `offset`. */
  breaksAt(offset: number): boolean {
    return this.text.slice(this.previous(offset), this.next(offset)).includes('\n');
  }
}
