import { writeFileSync } from 'node:fs';
import { Writer, expr, imported } from 'jswright';
import db from 'mime-db';

// Ordinary data: each file extension, and the first media type that claims it.
const types = new Map<string, string>();
for (const [type, { extensions = [] }] of Object.entries(db)) {
  for (const extension of extensions) if (!types.has(extension)) types.set(extension, type);
}

// A module that holds the Map, and a function that uses it.
const w = new Writer();
const table = w.const('types', types);
const extname = imported('extname', 'node:path');
w.export('lookup', expr`(file) => ${table}.get(${extname}(file).slice(1).toLowerCase())`);

const source = w.toString();
const file = new URL('mime-types.mjs', import.meta.url);
writeFileSync(file, source);

const { lookup } = await import(file.href);
for (const name of ['index.html', 'photo.JPG', 'font.woff2']) console.log(name, '→', lookup(name));
console.log(`\n${source.split('\n', 5).join('\n')}`);
