// Reads markup that is parsed as ESTree with a framework's own nodes in it, as Svelte's and Astro's is.
import { type Outline, type Range, wordsIn } from './outline.js';

export type MarkupNode = Range & { type: string } & Record<string, unknown>;

type MarkupParts = Pick<Outline, 'expressions' | 'fixed' | 'locals'>;

const EXPRESSION = /^(Identifier|Literal|TemplateLiteral|TSTypeAssertion|(?!JSX)\w+Expression)$/;

/** The fields that declare names, by the type of their node. */
const DECLARING: Record<string, string[]> = {
  ArrowFunctionExpression: ['params'],
  AwaitBlock: ['value', 'error'],
  CatchClause: ['param'],
  EachBlock: ['context'],
  FunctionDeclaration: ['id', 'params'],
  FunctionExpression: ['id', 'params'],
  LetDirective: ['expression'],
  SnippetBlock: ['expression', 'parameters'],
  VariableDeclarator: ['id'],
};

/** The nodes whose `name` is a variable, or a member of one. */
const NAMING = new Set(['Component', 'UseDirective', 'TransitionDirective', 'AnimateDirective']);
const MAY_BE_SHORTHAND = /^((JSX)?Attribute|(Bind|Class|Style)Directive)$/;

const nodesIn = (held: unknown): MarkupNode[] =>
  [held].flat().filter((each): each is MarkupNode => typeof (each as MarkupNode)?.type === 'string');

const holdsMarkup = (node: MarkupNode): boolean =>
  node.type.startsWith('JSX') || Object.values(node).flatMap(nodesIn).some(holdsMarkup);

export function readMarkup(source: string, roots: unknown): MarkupParts {
  const found: MarkupParts = { expressions: [], fixed: [], locals: [] };

  function visit(node: MarkupNode): void {
    const { type, start, name } = node;
    // It is bundled as a module of its own.
    if (type === 'AstroScript') return;
    if (EXPRESSION.test(type) && !holdsMarkup(node)) return void found.expressions.push(node);
    if (MAY_BE_SHORTHAND.test(type) && !source.slice(start, node.end).includes('='))
      return visitShorthand(node);
    if (type === 'Property' && node.shorthand) return void found.fixed.push(...wordsIn(source, node));
    if (NAMING.has(type)) found.fixed.push({ name: (name as string).split('.')[0], start });
    if (type === 'JSXOpeningElement') {
      const tag = name as MarkupNode;
      const [word] = wordsIn(source, tag);
      if (word && (tag.type === 'JSXMemberExpression' || !/^[a-z]/.test(word.name))) found.fixed.push(word);
    }
    if (type === 'EachBlock' && node.index) found.locals.push({ name: node.index as string, start });
    if (type === 'LetDirective' && !node.expression) found.locals.push({ name: name as string, start });
    for (const [field, held] of Object.entries(node)) {
      if ((field === 'key' || field === 'property') && node.computed === false) continue;
      if (!DECLARING[type]?.includes(field)) nodesIn(held).forEach(visit);
      else found.locals.push(...nodesIn(held).flatMap((pattern) => wordsIn(source, pattern)));
    }
  }

  /** `{name}` and `class:name` use a variable, but an attribute without a value uses none. */
  function visitShorthand(node: MarkupNode): void {
    if (node.type.endsWith('Attribute') && (node.value === true || !node.value)) return;
    const [word] = wordsIn(source, node).slice(node.type.endsWith('Directive') ? 1 : 0);
    if (word) found.fixed.push(word);
  }

  nodesIn(roots).forEach(visit);
  return found;
}
