import { pathToFileURL } from 'node:url';
import { readMarkup } from './markup.js';
import { locate, type Outline, type Range, wordsIn } from './outline.js';

interface Compiler {
  parse(source: string): { ast: { body: unknown; frontmatter?: { program: Range } } };
}

const FRONTMATTER = /^(\uFEFF?\s*---)([^]*?\n)---/;

/** Before version 7, Astro's parser gives no exact positions. So no macro can stand in the markup there. */
function outlineRoughly(source: string): Outline {
  const [whole = '', fence = '', script = ''] = FRONTMATTER.exec(source) ?? [];
  const parts = source
    .slice(whole.length)
    .replace(/<(script|style)\b[^]*?<\/\1>/g, (text) => ' '.repeat(text.length));
  const fixed = [...parts.matchAll(/\{[^]*\}|<[A-Z]\w*/g)].flatMap(({ 0: text, index }) =>
    wordsIn(source, { start: whole.length + index, end: whole.length + index + text.length }),
  );
  const scripts = [{ start: fence.length, end: fence.length + script.length, language: 'ts' as const }];
  return { scripts, expressions: [], fixed, locals: [], hoistsExports: true };
}

export async function outlineAstro(source: string, filename: string): Promise<Outline> {
  const path = locate(filename, 'astro/package.json', '@astrojs/compiler-rs');
  if (path === undefined) return outlineRoughly(source);
  const compiler: Compiler = await import(pathToFileURL(path).href);
  const { frontmatter, body } = (await compiler.parse(source)).ast;
  const scripts = frontmatter ? [{ ...frontmatter.program, language: 'ts' as const }] : [];
  return { scripts, ...readMarkup(source, body), hoistsExports: true };
}
