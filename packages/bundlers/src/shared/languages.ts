// Which of a bundler's modules we can expand, and in which language each is written.
import type { SourceFile } from '@jswright/macros';

type SourceLanguage = SourceFile['language'];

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
  if (!/[?&](?:vue|svelte|astro|html-proxy)(?:[&=]|$)/.test(id)) return languageOfFile(withoutQuery(id));
  const extension = /(?:lang|index=\d+)(\.\w+)(?:&|$)/.exec(id.slice(id.indexOf('?')))?.[1] ?? '';
  return SCRIPT.test(extension) ? languageOfFile(extension) : undefined;
}
