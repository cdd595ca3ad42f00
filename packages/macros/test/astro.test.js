// Where Astro's parser gives no exact positions, or is not installed, only the frontmatter is expanded.
import { edit } from '@jswright/testing/expand-text';
import { project } from '@jswright/testing/app';

const folder = project({ 'gen.js': 'export const same = (value) => value; export const Config = { a: 1 };' });
const IMPORT = `import { same, Config } from './gen.js' with { type: 'macro' };`;
const edited = (text) => edit(folder, text, 'page.astro');

test.each([
  ['plain', '', '\n'],
  ['with a byte order mark and CRLF', '\ufeff', '\r\n'],
  ['after blank lines', '\n\n', '\n'],
])('the frontmatter is expanded, and all else stays: %s', async (_, start, newline) => {
  const page = (head, value) =>
    start +
    ['---', head, `const a: string = ${value}; // é😀`, '---', '<p>same {a}</p>', '---'].join(newline);
  expect(await edited(page(IMPORT, `same('x')`))).toBe(page('', '"x"'));
});

test('an imported object is exported, so that getStaticPaths can reach it', async () => {
  const code = await edited(`---\n${IMPORT}\nexport const getStaticPaths = () => Config;\n---\n`);
  expect(code).toMatch(/export const (\w+) = \{ a: 1 \};\s+export const getStaticPaths = \(\) => \1;/);
});

test('a script or style in the markup has names of its own', async () => {
  const markup = '<script>{ same(1) }</script><style>p { same: 1 }</style>';
  expect(await edited(`---\n${IMPORT}\n---\n${markup}`)).toBe(`---\n\n---\n${markup}`);
});

test.each(['<p>{same(1)}</p>', '<p title={same(1)} />', '<Config />', '<p title=`${same(1)}` />'])(
  'a macro in the markup is refused at its line: %s',
  (markup) =>
    expect(edited(`---\n${IMPORT}\n---\n${markup}`)).rejects.toMatchObject({
      code: 'macro-usage',
      line: 4,
      message: expect.stringContaining('put it in a constant first'),
    }),
);
