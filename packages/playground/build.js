// Builds the playground as static files: `node packages/playground/build.js [folder]`.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';

const here = import.meta.dirname;

/** Each example's first line is a comment with its title. */
const examples = readdirSync(join(here, 'examples'))
  .sort()
  .map((name) => {
    const [, title, text] = /^\/\/ (.*)\n([^]*)/.exec(readFileSync(join(here, 'examples', name), 'utf8'));
    return { title, text };
  });

/** The entry points that run in a browser, and the files that they are built to. */
const modules = Object.fromEntries(
  ['jswright', 'jswright/dumper', 'jswright/edit', 'jswright/json'].map((name) => [
    name,
    name.replace('/', '-'),
  ]),
);

export const options = {
  absWorkingDir: here,
  entryPoints: [
    ...['index.html', 'style.css', 'page.js', 'worker.js'].map((name) => ({
      in: `src/${name}`,
      out: name.split('.')[0],
    })),
    ...Object.entries(modules).map(([name, out]) => ({ in: name, out })),
  ],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  minify: true,
  // Errors are shown by their name.
  keepNames: true,
  loader: { '.html': 'copy' },
  define: {
    EXAMPLES: JSON.stringify(examples),
    MODULES: JSON.stringify(modules),
  },
};

if (process.argv[1] === import.meta.filename) {
  const outdir = resolve(process.argv[2] ?? join(here, options.outdir));
  await build({ ...options, outdir });
  console.log(`The playground is in ${outdir}`);
}
