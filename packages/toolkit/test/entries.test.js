// What the entry points load.
import { runInNode } from '@jswright/testing/run';

test.each([
  ['jswright/json', []],
  ['jswright/dumper', ['@babel/generator', '@babel/types']],
  ['jswright', ['@babel/generator', '@babel/parser', '@babel/types']],
])('%s can be required, and loads only %j', (entry, expected) => {
  const script = `require('${entry}');
    const names = Object.keys(require.cache).flatMap((path) => /@babel.(?:core|generator|parser|traverse|types)|@swc/.exec(path) ?? []);
    console.log(JSON.stringify([...new Set(names)].sort()));`;
  expect(JSON.parse(runInNode({ 'main.cjs': script }))).toEqual(expected);
});
