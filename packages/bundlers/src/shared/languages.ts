// Which of a bundler's modules we can expand, and in which language each is written.
import type { SourceLanguage } from '@jswright/macros';

export const SCRIPT = /\.[cm]?[jt]sx?$/;
export const SCRIPT_OR_COMPONENT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;

export const withoutQuery = (id: string): string => id.replace(/\?.*$/s, '');

export function languageOfFile(path: string): SourceLanguage | undefined {
  return SCRIPT_OR_COMPONENT.exec(path)?.[0].replace(/^\.[cm]?/, '') as SourceLanguage | undefined;
}

/** Whether the query asks for the file's text or address, in place of its code. */
export const asksForText = (id: string): boolean => /[?&](?:raw|url)(?:&|$)/.test(id);

/** As Vite's plugins write ids: a query that ends in a language asks for one part of the file. */
export function languageOfModule(id: string): SourceLanguage | undefined {
  const isPart = /[?&](?:vue|svelte|astro|html-proxy)(?:[&=]|$)/.test(id);
  const name = isPart ? /(?:lang|index=\d+)(\.\w+)(?:&|$)/.exec(id.slice(id.indexOf('?')))?.[1] : undefined;
  return isPart
    ? (name?.match(SCRIPT) && languageOfFile(name)) || undefined
    : languageOfFile(withoutQuery(id));
}
