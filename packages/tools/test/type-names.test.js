// One word has one meaning, so that a search for a type finds one thing.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';

const packages = fileURLToPath(new URL('../..', import.meta.url));

test('no two files export a type of the same name', () => {
  const filesByName = new Map();
  for (const file of globSync('*/src/**/*.ts', { cwd: packages })) {
    const text = readFileSync(packages + file, 'utf8');
    for (const [, name] of text.matchAll(/^export (?:abstract )?(?:interface|type|class) (\w+)/gm))
      filesByName.set(name, new Set(filesByName.get(name)).add(file));
  }
  expect(filesByName.has('NodePath')).toBe(true);
  expect([...filesByName].filter(([, files]) => files.size > 1)).toEqual([]);
});
