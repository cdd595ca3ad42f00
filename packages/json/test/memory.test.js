// Each case runs in a process of its own, with a small heap.
import { execFileSync } from 'node:child_process';

function run(script) {
  const entry = new URL('../dist/index.js', import.meta.url);
  const source = `import { decode, each, IncrementalParser } from '${entry}'; ${script}`;
  const flags = ['--max-old-space-size=256', '--expose-gc', '--input-type=module'];
  return execFileSync(process.execPath, [...flags, '-e', source], { encoding: 'utf8' }).trim();
}

test('100 MB of open brackets is refused', () => {
  const output = run(`
    const bytes = Buffer.alloc(1e8, '[');
    const calls = [() => decode('['.repeat(1e8)), () => decode(bytes), () => [...new IncrementalParser().push(bytes)]];
    for (const call of calls) try { call(); } catch (error) { console.log(error.code); }`);
  expect(output).toBe('too-deep\ntoo-deep\ntoo-deep');
});

test('a streamed value that outgrows one string is refused', () => {
  const output = run(`
    const parser = new IncrementalParser().push('"');
    const chunk = 'a'.repeat(2 ** 24);
    try { for (let i = 0; i < 40; i++) [...parser.push(chunk)]; } catch (error) { console.log(error.code); }`);
  expect(output).toBe('too-large');
});

test('under shrink, what is decoded does not keep the input alive', () => {
  const output = run(`
    const read = (numbers) => decode('["a string of some length", 123456789012345678901234' + ' '.repeat(3e7) + ']', { numbers, shrink: true });
    const kept = ['string', 'exact'].map(read);
    gc();
    console.log(kept.length, process.memoryUsage().heapUsed < 2e7);`);
  expect(output).toBe('2 true');
});

test.each(['entries: true', 'items: [each]'])('with %s, the keys that have passed are not kept', (option) => {
  const output = run(`
    const parser = new IncrementalParser({ ${option} }).push('{');
    let count = 0;
    for (let i = 0; i < 50_000; i++) count += [...parser.push('"' + 'k'.repeat(1000) + i + '":[1],')].length;
    gc();
    console.log(count, process.memoryUsage().heapUsed < 2e7, parser.text);`);
  expect(output).toBe('50000 true');
});
