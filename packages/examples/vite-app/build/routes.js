import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { dependOn, expr } from 'jswright';

const pages = new URL('../src/pages/', import.meta.url);

/** A Map from each page's name to a function that loads it, so that each page is its own chunk. */
export function routes() {
  dependOn(pages);
  const files = readdirSync(pages).filter((file) => file.endsWith('.js'));
  return new Map(
    files.sort().map((file) => [basename(file, '.js'), expr`() => import(${`./src/pages/${file}`})`]),
  );
}
