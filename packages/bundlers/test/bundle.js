// `node bundle.js <bundler> [watch]` bundles src/main.js in the current folder to out/main.cjs, with
// the plugin options that options.js exports. After each build it prints a line of JSON: the errors,
// and esbuild's warnings too.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import compileNote from './note-loader.js';

const [bundler, mode] = process.argv.slice(2);
const watch = mode === 'watch';
const { default: options } = await import(pathToFileURL('options.js'));
const report = (...errors) => console.log(JSON.stringify(errors.map((error) => error.message ?? error.text)));
const alias = { '~': resolve('gen') };
const input = resolve('src/main.js');
const output = { format: 'cjs', entryFileNames: 'main.cjs', dir: 'out', sourcemap: true };
// The project's own `jswright`, as in a configuration file.
const inProject = (specifier) => pathToFileURL(createRequire(input).resolve(specifier));
const plugin = async (name) => (await import(inProject(`jswright/${name}`))).default(options);

const notes = {
  name: 'notes',
  transform: (text, id) => (id.endsWith('.note') ? { code: compileNote(text), moduleType: 'js' } : null),
};

function follow(watcher) {
  watcher.on('event', ({ code, error }) => {
    if (code === 'BUNDLE_END') report();
    if (code === 'ERROR') report(error);
  });
}

async function webpackWith(plugins, babelOptions, before = []) {
  const isRspack = bundler === 'rspack';
  const { default: webpack } = await import(isRspack ? '@rspack/core' : 'webpack');
  const disk = isRspack
    ? { type: 'persistent', storage: { type: 'filesystem', directory: resolve('cache') } }
    : { type: 'filesystem', cacheDirectory: resolve('cache') };
  const presets = ['@babel/preset-typescript', ['@babel/preset-react', { pragma: 'h' }]];
  const config = {
    mode: 'none',
    entry: input,
    target: 'node',
    devtool: 'source-map',
    watch,
    cache: watch || (plugins.length > 0 && disk),
    // As in production mode.
    ...(bundler === 'webpack' && { snapshot: { module: { timestamp: true, hash: true } } }),
    resolve: { alias },
    output: { path: resolve('out'), filename: 'main.cjs', library: { type: 'commonjs2' } },
    module: {
      rules: [
        {
          test: /\.[jt]sx?$/,
          use: [...before, { loader: 'babel-loader', options: { presets, ...babelOptions } }],
        },
        { test: /\.note$/, loader: fileURLToPath(new URL('note-loader.js', import.meta.url)) },
      ],
    },
    plugins,
  };
  webpack(config, (error, stats) => report(...(error ? [error] : stats.compilation.errors)));
}

const BUNDLERS = {
  async vite() {
    const { build } = await import('vite');
    const result = await build({
      configFile: false,
      logLevel: 'silent',
      resolve: { alias },
      plugins: [await plugin('vite'), notes],
      oxc: { jsx: { runtime: 'classic', pragma: 'h', development: false } },
      build: {
        outDir: 'out',
        sourcemap: true,
        lib: { entry: input, formats: ['cjs'], fileName: () => 'main.cjs' },
        watch: watch ? {} : null,
      },
    });
    return watch ? follow(result) : report();
  },
  async rollup() {
    const rollup = await import('rollup');
    const { transform } = await import('esbuild');
    const compile = (code, id) =>
      /\.(ts|[jt]sx)$/.test(id) ? transform(code, { loader: 'tsx', jsxFactory: 'h', sourcemap: true }) : null;
    const plugins = [{ name: 'compile', transform: compile }, await plugin('rollup'), notes];
    if (watch) return follow(rollup.watch({ input, output, plugins }));
    await (await rollup.rollup({ input, plugins })).write(output);
    report();
  },
  async rolldown() {
    const rolldown = await import('rolldown');
    const transform = { jsx: { runtime: 'classic', pragma: 'h' } };
    const config = {
      input,
      output,
      transform,
      logLevel: 'silent',
      resolve: { alias },
      plugins: [await plugin('rolldown'), notes],
    };
    if (watch) return follow(rolldown.watch(config));
    await rolldown.build(config);
    report();
  },
  async esbuild() {
    const esbuild = await import('esbuild');
    const reporter = {
      name: 'report',
      setup: (build) => build.onEnd(({ errors, warnings }) => report(...errors, ...warnings)),
    };
    const context = await esbuild.context({
      entryPoints: [input],
      outfile: 'out/main.cjs',
      bundle: true,
      format: 'cjs',
      sourcemap: true,
      jsxFactory: 'h',
      alias,
      logLevel: 'silent',
      plugins: [
        await plugin('esbuild'),
        reporter,
        {
          name: 'notes',
          setup: (build) =>
            build.onLoad({ filter: /\.note$/ }, ({ path }) => ({
              contents: compileNote(readFileSync(path, 'utf8')),
            })),
        },
      ],
    });
    if (watch) return context.watch();
    await context.rebuild().finally(() => context.dispose());
  },
  webpack: async () => webpackWith([await plugin('webpack')]),
  rspack: async () => webpackWith([await plugin('rspack')]),
  'thread-loader': async () =>
    webpackWith([await plugin('webpack')], {}, [{ loader: 'thread-loader', options: { workers: 1 } }]),
  'babel-loader': () => webpackWith([], { plugins: ['jswright/babel'], cacheDirectory: resolve('cache') }),
};

await BUNDLERS[bundler]().catch(report);
