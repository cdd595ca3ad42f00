// The main job by `require`. The imports here are compiled to that.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Writer, expr, imported } from 'jswright';
import { dump } from 'jswright/dumper';
import { decode, encode } from 'jswright/json';
import db from 'mime-db';

const load = createRequire(__filename);
for (const entry of Object.keys(load('jswright/package.json').exports)) load(`jswright${entry.slice(1)}`);

const types = new Map(
  Object.entries(db).flatMap(([type, { extensions = [] }]) =>
    extensions.map((name) => [name, type] as const),
  ),
);
const w = new Writer();
w.export(
  'lookup',
  expr`(file) => ${w.const('types', types)}.get(${imported('extname', 'node:path')}(file).slice(1))`,
);
writeFileSync(`${__dirname}/types.cjs`, w.toString({ format: 'cjs' }));
console.log(dump(decode(encode(load('./types.cjs').lookup('index.html')))));

// @ts-expect-error the types are there, and are not `any`
void (() => w.exprot('a', 1));
