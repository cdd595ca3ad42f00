// Compiled without skipLibCheck, where the only bundler is esbuild and Babel's types are not installed.
import { build } from 'esbuild';
import plugin, { toNode } from 'jswright/babel';
import jswright from 'jswright/esbuild';
import jest from 'jswright/jest';

export { jest, plugin, toNode };

const { outputFiles } = await build({
  entryPoints: ['typed.mts'],
  bundle: true,
  format: 'esm',
  banner: { js: 'const FROM_PLUGIN = (value) => value;' },
  plugins: [jswright()],
  write: false,
});
console.log((await import(`data:text/javascript,${encodeURIComponent(outputFiles[0]!.text)}`)).default);
