import { languageNamed, loadCompiler, type Outline, type Range, wordsIn } from './outline.js';

interface Located {
  loc: { start: { offset: number }; end: { offset: number } };
}

interface Expression extends Located {
  content: string;
  isStatic: boolean;
}

/** A directive, or an attribute, which has a `value` in place of the other fields. */
interface Prop extends Located {
  name: string;
  rawName?: string;
  exp?: Expression;
  arg?: Expression;
  value?: Located;
  forParseResult?: { source: Expression } & Partial<Record<'value' | 'key' | 'index', Expression>>;
}

/** An element, or an interpolation, whose `content` is an expression. */
interface TemplateNode extends Located {
  tag?: string;
  tagType?: number;
  props?: Prop[];
  children?: TemplateNode[];
  content?: Expression | string;
}

interface Block extends Located {
  lang?: string;
  ast?: TemplateNode;
}

interface Compiler {
  parse(
    source: string,
    options: object,
  ): { descriptor: Partial<Record<'script' | 'scriptSetup' | 'template', Block>> & { styles: Block[] } };
}

const COMPONENT = 1;

const rangeOf = ({ loc }: Located): Range => ({ start: loc.start.offset, end: loc.end.offset });
const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());

function readTemplate(source: string, node: TemplateNode, outline: Outline): void {
  const { expressions, fixed, locals } = outline;
  const fix = (name: string, at: Located): unknown =>
    fixed.push({ name: camelCase(name), start: at.loc.start.offset });
  const declare = (pattern?: Located): unknown =>
    pattern && locals.push(...wordsIn(source, rangeOf(pattern)));

  if (typeof node.content === 'object') expressions.push(rangeOf(node.content));
  if (node.tagType === COMPONENT) for (const prefix of ['', '-']) fix(prefix + node.tag!.split('.')[0], node);
  for (const prop of node.props ?? []) {
    const { name, rawName, exp, arg, value, forParseResult: loop } = prop;
    if (name === 'ref' && value) fixed.push(...wordsIn(source, rangeOf(value)));
    if (rawName === undefined) continue;
    fix(`v-${name}`, prop);
    if (arg && !arg.isStatic) fixed.push(...wordsIn(source, rangeOf(arg)));
    if (loop) {
      [loop.value, loop.key, loop.index].forEach(declare);
      expressions.push(rangeOf(loop.source));
    } else if (name === 'slot') declare(exp);
    else if (exp) expressions.push(rangeOf(exp));
    else if (name === 'bind' && arg) fix(arg.content, arg);
  }
  for (const child of node.children ?? []) readTemplate(source, child, outline);
}

export async function outlineVue(source: string, filename: string): Promise<Outline> {
  const { parse } = await loadCompiler<Compiler>(filename, 'vue/compiler-sfc');
  const { script, scriptSetup, template, styles } = parse(source, { sourceMap: false }).descriptor;
  const outline: Outline = {
    scripts: [script, scriptSetup].flatMap((block) =>
      block ? { ...rangeOf(block), language: languageNamed(block.lang) } : [],
    ),
    expressions: [],
    fixed: [],
    locals: [],
    escape: (code) => code.replace(/[&"'<>{}]/g, (character) => `&#${character.charCodeAt(0)};`),
    hidesGlobals: true,
    dropsEmptyScripts: true,
  };
  // Only then do the template and the styles see the scripts' names.
  if (!scriptSetup) return outline;
  if (template?.ast && (template.lang ?? 'html') === 'html') readTemplate(source, template.ast, outline);
  else if (template) outline.fixed.push(...wordsIn(source, rangeOf(template)));
  for (const { start, end } of styles.map(rangeOf)) {
    for (const { 1: text, index } of source.slice(start, end).matchAll(/(?<=v-bind\s*\()([^;}]*)/g))
      outline.fixed.push(...wordsIn(source, { start: start + index, end: start + index + text.length }));
  }
  return outline;
}
