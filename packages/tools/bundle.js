// Makes /dist, which is what we publish, from what tsc has built. The entry points share chunks, so one
// copy of the code serves them all. Nothing is minified, so that stack traces stay readable.
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import manifest from '../../package.json' with { type: 'json' };

const PACKAGES = join(import.meta.dirname, '..');

const ENTRIES = Object.values(manifest.exports)
  .filter((path) => path.endsWith('.js'))
  .map((path) => basename(path, '.js'));

const entriesWith = (extension) =>
  Object.fromEntries(ENTRIES.map((name) => [name, join(PACKAGES, 'toolkit/dist', name + extension)]));

/** The files that `imports` in package.json chooses from. Bundlers get the first two, and Node the last. */
const LOADERS = {
  'babel-imported': join(PACKAGES, 'core/dist/tree/babel/imported.js'),
  'backend-imported': join(PACKAGES, 'core/dist/backend/imported.js'),
  required: join(PACKAGES, 'core/dist/required.js'),
};

/** Takes in the inner packages. Any other import stays, and must be of something that users will have. */
const innerPackages = (extension, available) => ({
  name: 'inner-packages',
  resolveId(specifier, importer) {
    if (!importer || specifier.startsWith('.')) return null;
    if (specifier.startsWith('#')) return { id: specifier, external: true };
    if (specifier.startsWith('@jswright/'))
      return fileURLToPath(import.meta.resolve(specifier)).replace(/\.js$/, extension);
    const [name] = /^(@[^/]+\/)?[^/]+/.exec(specifier);
    if (isBuiltin(specifier) || available(name)) return { id: specifier, external: true };
    return this.error(`${importer} imports ${name}, which is not a dependency in package.json.`);
  },
});

const LOADED_BY_URL = /new URL\('(\.[^']*\.js)', import\.meta\.url\)/g;
const OTHER_NEIGHBOUR = /['"`]\.[^'"`\n]*['"`],\s*import\.meta\.url/;

/** Makes an entry point of each worker, hook and loader, and corrects the URL that names it. */
const filesLoadedByUrl = {
  name: 'files-loaded-by-url',
  transform(source, id) {
    const code = source.replace(LOADED_BY_URL, (_, path) => {
      const chunk = this.emitFile({
        type: 'chunk',
        id: join(dirname(id), path),
        preserveSignature: 'strict',
      });
      return `new URL(import.meta.ROLLUP_FILE_URL_${chunk}, import.meta.url)`;
    });
    const [other] = OTHER_NEIGHBOUR.exec(code) ?? [];
    if (other)
      this.error(`${other} will not be found in the bundle. Write new URL('./x.js', import.meta.url).`);
    return code;
  },
  resolveFileUrl: ({ relativePath }) => `'./${relativePath}'`,
};

const version = {
  name: 'version',
  load: (id) =>
    id.endsWith('package.json') ? `export default ${JSON.stringify({ version: manifest.version })};` : null,
};

/** A chunk for one file is named after it, as `macros-worker-main`; any other after its packages. */
function nameOf({ facadeModuleId, moduleIds }, extension) {
  const stepsTo = (id) => relative(PACKAGES, id.slice(0, -extension.length)).split(sep);
  const only = facadeModuleId ?? (moduleIds.length === 1 ? moduleIds[0] : undefined);
  const words = only ? stepsTo(only) : ['shared', ...new Set(moduleIds.map((id) => stepsTo(id)[0]))];
  return words.filter((word) => word !== 'dist').join('-') + extension;
}

/**
 * A user's bundler drops whole files, since package.json says that they have no side effects. So each of
 * these is one file, with what its modules need beyond the layers above it, and `jswright` and
 * `jswright/dumper` are left with only exports. They are few, because each file adds to the time of an import.
 */
const LAYERS = {
  process: ['core/dist/tree/babel/process.js'],
  protocol: ['core/dist/protocol.js', 'core/dist/text/errors.js', 'dumper/dist/options.js'],
  'json-text': ['json/dist/encode/text-buffer.js'],
  'macro-api': ['macros/dist/api.js'],
  data: ['dumper/dist/forms/literal.js', 'dumper/dist/forms/module.js', 'core/dist/text/escape.js'],
  code: ['toolkit/dist/dumper.js'],
  backend: ['core/dist/backend/imported.js'],
  templates: ['toolkit/dist/index.js'],
};

/** The layer of each module that has one. Written as a file each, the modules show what they really import. */
async function layersOfModules(build) {
  const { output } = await build.generate({ preserveModules: true, hoistTransitiveImports: false });
  const files = new Map(output.map((chunk) => [chunk.fileName, chunk]));
  const reachedFrom = (roots) => {
    const reached = new Set(
      output.filter(({ facadeModuleId }) => roots.some((root) => join(PACKAGES, root) === facadeModuleId)),
    );
    for (const { imports } of reached)
      for (const file of imports) if (files.has(file)) reached.add(files.get(file));
    return reached;
  };
  const layers = new Map();
  const backend = reachedFrom(LAYERS.backend);
  for (const [name, roots] of Object.entries(LAYERS)) {
    for (const chunk of reachedFrom(roots)) {
      // Code imports the backend, which must not import it back. So what both need is a layer of its own.
      const layer = name === 'code' && backend.has(chunk) ? 'tree' : name;
      if (!chunk.isEntry && !layers.has(chunk.facadeModuleId)) layers.set(chunk.facadeModuleId, layer);
    }
  }
  return layers;
}

function onwarn({ code, message }) {
  // The last is about types that public ones are made of, and that we keep private on purpose.
  const isHarmless =
    ['EMPTY_BUNDLE', 'UNUSED_EXTERNAL_IMPORT'].includes(code) || message.includes('private shared type');
  if (!isHarmless) throw new Error(message);
}

async function write(folder, input, plugins, extension) {
  const build = await rollup({
    input,
    plugins,
    // Our modules are imported only for their exports, so an index file brings no more than is asked of it.
    // An unused import of types would make users install its package.
    treeshake: { moduleSideEffects: (_, isExternal) => isExternal && extension === '.js' },
    onwarn,
  });
  const layers = extension === '.js' ? await layersOfModules(build) : new Map();
  await build.write({
    dir: folder,
    entryFileNames: `[name]${extension}`,
    chunkFileNames: (chunk) =>
      layers.has(chunk.moduleIds[0]) ? `layer-${chunk.name}.js` : nameOf(chunk, extension),
    manualChunks: (id) => layers.get(id),
    onlyExplicitManualChunks: true,
    generatedCode: 'es2015',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  });
  await build.close();
}

const FOR_TRACERS = `export { loadBackend } from './backend-imported.js';
// Tools that copy a server's files, such as @vercel/nft, come here. Node itself will load these two.
export * as required from './required.js';
export * as late from './backend.cjs';
`;

/**
 * The backend once more, as CommonJS, which Node can load on first use and without awaiting. It is a
 * function of our errors and of Babel's loaders, so that it throws the one GenerationError.
 */
async function writeLateBackend(folder) {
  const errors = join(PACKAGES, 'core/dist/text/errors.js');
  const build = await rollup({
    input: LOADERS['backend-imported'],
    external: [errors, '#babel'],
    treeshake: { moduleSideEffects: false },
    onwarn,
  });
  await build.write({
    file: join(folder, 'backend.cjs'),
    format: 'iife',
    name: 'backend',
    globals: { [errors]: 'errors', '#babel': 'babel' },
    banner: 'module.exports = (errors, babel) => {',
    footer: 'return backend.loadBackend(errors);\n};',
    generatedCode: 'es2015',
  });
  writeFileSync(join(folder, 'backend-traced.js'), FOR_TRACERS);
}

const isDependency = (name) => name in manifest.dependencies;
const isDependencyOrPeer = (name) => isDependency(name) || name in manifest.peerDependencies;

const folder = join(PACKAGES, '../dist');
const command = basename(manifest.bin.jswright, '.js');
rmSync(folder, { recursive: true, force: true });
await write(
  folder,
  { ...entriesWith('.js'), ...LOADERS, [command]: join(PACKAGES, 'cli/bin/jswright.js') },
  [innerPackages('.js', isDependencyOrPeer), filesLoadedByUrl, version],
  '.js',
);
await write(
  folder,
  entriesWith('.d.ts'),
  [innerPackages('.d.ts', isDependencyOrPeer), dts({ respectExternal: true })],
  '.d.ts',
);
await writeLateBackend(folder);
chmodSync(join(folder, `${command}.js`), 0o755);
