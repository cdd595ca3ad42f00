import { type MarkupNode, readMarkup } from './markup.js';
import { blank, languageNamed, loadCompiler, type Outline, type Range } from './outline.js';

interface Script {
  content: Range;
  attributes: { name: string; value: true | { data: string }[] }[];
}

interface Compiler {
  parse(source: string, options: object): { module?: Script; instance?: Script; fragment: MarkupNode };
}

/** A style may be in a language that only a preprocessor knows. One that a script quotes is passed over. */
const STYLE =
  /<script\b[^]*?<\/script>|(^[ \t]*<style\b[^>]*>|<style\b[^>]*\blang=[^>]*>)([^]*?)(?=<\/style>)/gm;

export async function outlineSvelte(source: string, filename: string): Promise<Outline> {
  const { parse } = await loadCompiler<Compiler>(filename, 'svelte/compiler');
  // Svelte counts from after a byte order mark.
  const plain = source
    .replace(/^\uFEFF/, ' ')
    .replace(STYLE, (all, tag, css) => (tag ? tag + blank(css) : all));
  const { module, instance, fragment } = parse(plain, { modern: true });
  const scripts = [module, instance].flatMap((script) => {
    if (!script) return [];
    const lang = script.attributes.find(({ name }) => name === 'lang')?.value;
    const { start, end } = script.content;
    return { start, end, language: languageNamed(Array.isArray(lang) && lang[0].data) };
  });
  const markup = readMarkup(source, fragment);
  // `$count` reads the store `count`.
  for (const { 1: name, index } of source.matchAll(/(?<![\w$])\$(\w+)/g))
    markup.fixed.push({ name, start: index });
  return { scripts, ...markup };
}
