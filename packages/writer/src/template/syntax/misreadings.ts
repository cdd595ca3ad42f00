// Text that Babel's parser takes, but that means something else to an engine or to TypeScript.
import type * as t from '@babel/types';
import { descendants, isModuleDeclaration } from '@jswright/core';

interface Misreading {
  message: string;
  /** Where it is in the text. */
  at: number;
}

/** https://tc39.es/ecma262/#sec-html-like-comments */
function htmlComment(node: t.Node, text: string): Misreading | undefined {
  const at = node.start! - 1;
  if (node.type !== 'UnaryExpression' || !text.startsWith('<!--', at) || text[at - 1] === '<')
    return undefined;
  return {
    at,
    message:
      'This starts a comment in a script, but not in a module. Write // for a comment, or < !-- to compare',
  };
}

const SIGN = /(?:\s|\/\/.*\n|\/\*(?:(?!\*\/)[^])*\*\/)*(?:\+(?![+=])|-(?![-=]))/y;

/** Babel ends `a<b>` at a line break, whatever follows. TypeScript takes a sign there for the start of an operand. */
function signAfterTypeArguments(node: t.Node, text: string): Misreading | undefined {
  if (node.type !== 'TSInstantiationExpression') return undefined;
  SIGN.lastIndex = node.end!;
  if (!SIGN.test(text)) return undefined;
  return {
    at: node.end! - 1,
    message:
      'TypeScript compares here, but Babel ends type arguments. Put parentheses around what is before or after the >',
  };
}

export function misreadingIn(root: t.Node, text: string, typescript: boolean): Misreading | undefined {
  const isModule = root.type === 'Program' && root.body.some(isModuleDeclaration);
  if (typescript ? !text.includes('<') : isModule || !text.includes('<!--')) return undefined;
  const check = typescript ? signAfterTypeArguments : htmlComment;
  return descendants(root)
    .map((node) => check(node, text))
    .find(Boolean);
}
