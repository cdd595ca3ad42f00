// What the entry points load.
import { runInNode } from '@jswright/testing/run';

test.each([
  ['jswright/json', 'decode("1")', []],
  ['jswright/dumper', 'dump(new Map([[1, /a/]]))', []],
  ['jswright/dumper', 'ident("a").toString()', ['@babel/generator', '@babel/types']],
  ['jswright', 'expr`a`.toString()', ['@babel/generator', '@babel/parser', '@babel/types']],
  ['jswright/project', 'Project', ['@babel/generator', '@babel/parser', '@babel/types']],
])('%s can be required, and %s loads only %j', (entry, use, expected) => {
  const script = `require('${entry}').${use};
    const names = Object.keys(require.cache).flatMap((path) => /@babel.(?:core|generator|parser|traverse|types)|@swc|oxc-transform/.exec(path) ?? []);
    console.log(JSON.stringify([...new Set(names)].sort()));`;
  expect(JSON.parse(runInNode({ 'main.cjs': script }))).toEqual(expected);
});
