// Published sources, printed again. A parser other than Babel's must find the same trees.
import { stmt, Writer } from 'jswright';
import { byAcorn, byTypeScript } from '@jswright/testing/oracles';
import { PACKAGES, sourcesIn } from '@jswright/testing/published';

test.each(PACKAGES)('%s is printed again as it was meant', (_, folder, pattern) => {
  const sources = sourcesIn(folder, pattern);
  expect(sources.length).toBeGreaterThan(5);
  for (const [name, text] of sources) {
    const isScript = name.endsWith('.js');
    const oracle = (source) => (isScript ? byAcorn(source) : byTypeScript(source, { name }));
    const w = new Writer().add((isScript ? stmt : stmt.ts).parse(text));
    const meant = oracle(text);
    for (const options of [{ blankLines: true }, { compact: true, check: false }]) {
      const printed = w.toString({ ...options, declaration: name.endsWith('.d.ts') });
      expect({ name, isSame: oracle(printed) === meant }).toEqual({ name, isSame: true });
    }
  }
});
