// What depends on the versions of Node and Babel: the yardstick, and each use of Babel's internals.
import assert from 'node:assert/strict';
import { dump, expr, jsdump, jsodump, stmt, Writer } from 'jswright';
import { difference } from './yardstick/same.mjs';
import { cases } from './yardstick/values.mjs';

for (const { id, make } of cases) {
  const descriptors = id.startsWith('shapes');
  const sources = [false, true].map((compact) => `return ${dump(make(), { compact, descriptors })}`);
  for (const source of [...sources, `${jsdump('x', make(), { descriptors })} return x`]) {
    assert.equal(difference(make(), new Function(source)()), undefined, id);
  }
}

const long = 'x'.repeat(40);
assert.equal(dump([{ long }, { long }]), `[\n  { long: "${long}" },\n  { long: "${long}" }\n]`);
assert.equal(
  jsodump({ protoName: 'P', data: [{ a: -1n }] }),
  'function P(a) {\n  this.a = a; }\nvar P0 = new P(-1n);',
);

const w = new Writer().add(stmt.ts`
  class ${'A'}<T> extends ${expr`B`}<${'b'}> implements ${'I'} { ${'x-y'}?: ${expr.ts`Set<${1n}>`}; }
  type F = (${['a', 'b']}) => \`on${'c'}\`;
  enum E { ${'d e'} = ${-1} }
  import(${'m'}).then(() => <p id=${'"'}>${'<'}</p>); // note
`);
assert.equal(
  w.toString({ compact: true }).replace(/[ \n]|,(?=})/g, ''),
  'classA<T>extendsB<"b">implementsI{"x-y"?:Set<1n>;}typeF=(a,b)=>`on${"c"}`;enumE{"de"=-1}import("m").then(()=><pid={"\\""}>{"<"}</p>);//note',
);
console.log(`${cases.length} values are exact`);
