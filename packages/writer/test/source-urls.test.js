import { sourceMapOf } from '@jswright/writer';

test.each([
  ['c:\\App\\src\\gen.js', 'C:\\app\\out\\a.js', '../src/gen.js'],
  ['file:///c:/app/gen.js', 'C:\\app\\a.js', 'gen.js'],
  ['D:\\tools\\gen #1.js', 'C:\\app\\a.js', 'file:///D:/tools/gen %231.js'],
  ['\\\\host\\share\\gen.js', 'C:\\app\\a.js', 'file://host/share/gen.js'],
  ['file://host/share/gen.js', '\\\\HOST\\share\\out\\a.js', '../gen.js'],
  ['/App/gen.js', '/app/a.js', '../App/gen.js'],
  ['/app/a:b.js', '/app/a.js', './a:b.js'],
  ['/app/100%?.js', '/app/a.js', '100%25%3F.js'],
  ['https://example.com/a.json#/b', '/app/a.js', 'https://example.com/a.json#/b'],
])('the source %s of the file %s is %s', (source, file, url) => {
  const mappings = [{ line: 1, column: 0, origin: { source, line: 1, column: 1 } }];
  expect(sourceMapOf(mappings, file).sources).toEqual([url]);
});
