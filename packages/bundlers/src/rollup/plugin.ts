// Rollup's plugin. Those of Rolldown, Vite and Nuxt are built on its hooks.
import { resolve } from 'node:path';
import type { BuildInput } from '@jswright/macros';
import { hasChanged, isOnDisk, MACRO_HINT, macroSpecifiersIn, stateOf } from '@jswright/macros';
import type { Plugin, PluginContext } from 'rollup';
import { escapeRegExp } from '../shared/aliases.js';
import { Build, type BundlerOptions, type Watch } from '../shared/build.js';
import { unexpanded } from '../shared/guard.js';
import { asksForText, languageOfModule, withoutQuery } from '../shared/languages.js';
import { RollupWatcher } from './watcher.js';

/** Not after a null character, as is the custom: Rollup leaves such modules out of source maps. */
export const VIRTUAL = 'virtual:jswright:';

const idOf = (name: string): string => `${VIRTUAL}${name}.js`;

/** Matches the names of the virtual modules, and their ids, which a dev server resolves again. */
export function namesOf({ modules }: Build): RegExp {
  const names = [...modules.keys()].flatMap((name) => [name, idOf(name)]);
  return new RegExp(`^(?:${names.map(escapeRegExp).join('|')})$`);
}

/** The virtual module that has this id. */
const moduleWithId = ({ modules }: Build, id: string): string | undefined =>
  id.startsWith(VIRTUAL) ? [...modules.keys()].find((name) => idOf(name) === id) : undefined;

export function resolveVirtual(build: Build, specifier: string): string | null {
  if (build.modules.has(specifier)) return idOf(specifier);
  return moduleWithId(build, specifier) === undefined ? null : specifier;
}

/** What we know of a module. The bundler keeps it, in its cache too. */
interface Notes {
  inputs?: BuildInput[];
  /** The macro imports in text that we could not read. Its compiler may drop their attributes. */
  suspects?: string[];
  /** What only looks like a macro import, since it is still there after expanding: a comment, say. */
  quoted?: string[];
}

type Context = Pick<PluginContext, 'addWatchFile'>;

/** Fails a finished build in which a module still imports a macro module or `snippet`. */
async function refuseUnexpanded(context: PluginContext, attribute: string): Promise<void> {
  for (const id of context.getModuleIds()) {
    const info = context.getModuleInfo(id);
    const code = info?.code ?? '';
    const { suspects = [], quoted = [] }: Notes = info?.meta.jswright ?? {};
    const found = MACRO_HINT.test(code) ? macroSpecifiersIn(code, attribute) : [];
    for (const specifier of [...suspects, ...found.filter((each) => !quoted.includes(each))]) {
      const target = (await context.resolve(specifier, id))?.id ?? specifier;
      if ([...info!.importedIds, ...info!.dynamicallyImportedIds].includes(target))
        throw unexpanded(id, specifier);
    }
  }
}

/** A dev server has its own way of `watching`, and gives none while it only builds. */
export function rollupHooks(
  build: Build,
  watcher = new RollupWatcher(),
  serving?: (context: Context, id: string) => Watch | undefined,
): Plugin {
  const { attribute } = build.settings;
  /** Called before the module's macros run, since its own file may be edited meanwhile. */
  function watching(context: Context, id: string, file?: string): Watch {
    const served = serving?.(context, id);
    if (served) return served;
    const source = watcher.isOn && file !== undefined ? stateOf(resolve(file)) : undefined;
    return (inputs) => {
      const dependencies = inputs.filter(isOnDisk);
      for (const { path, kind } of dependencies) if (kind === 'file') context.addWatchFile(path);
      if (source?.kind === 'file') dependencies.push(source);
      if (!watcher.isOn || dependencies.length === 0) return;
      for (const dependency of dependencies) watcher.add(dependency);
      context.addWatchFile(watcher.signal.path);
    };
  }

  const virtual: Partial<Plugin> = {
    resolveId: { filter: { id: namesOf(build) }, handler: (id) => resolveVirtual(build, id) },
    load: {
      filter: { id: new RegExp(`^${VIRTUAL}`) },
      handler(id) {
        const name = moduleWithId(build, id);
        return name === undefined ? null : build.load(name, watching(this, id));
      },
    },
  };

  return {
    name: 'jswright',
    ...(build.modules.size > 0 && virtual),
    buildStart() {
      watcher.isOn ||= this.meta.watchMode && !serving?.(this, '');
      return build.writeTypes();
    },
    transform: {
      // Before any compiler, wherever it is listed.
      order: 'pre',
      filter: { code: MACRO_HINT },
      async handler(text, id) {
        if (!MACRO_HINT.test(text)) return null;
        const notes: Notes = {};
        const language = asksForText(id) ? undefined : languageOfModule(id);
        if (language === undefined)
          return { meta: { jswright: { suspects: macroSpecifiersIn(text, attribute) } } };
        const filename = withoutQuery(id);
        const watch = watching(this, id, filename);
        const note: Watch = (inputs, hasFailed) => watch((notes.inputs = inputs), hasFailed);
        const output = await build.transform({ text, filename, language, id }, note);
        notes.quoted = macroSpecifiersIn(output?.code ?? text, attribute);
        return { ...output, meta: { jswright: notes } };
      },
    },
    // Outside watch mode, Rollup trusts its cache for as long as a module's own text is the same.
    shouldTransformCachedModule: ({ meta }) => hasChanged((meta.jswright as Notes)?.inputs ?? []) || null,
    async buildEnd(error) {
      // A dev server has no finished build.
      if (serving?.(this, '')) return;
      // Vite forgets what a worker was made from, if its build fails.
      if (serving && watcher.signal.exists) this.addWatchFile(watcher.signal.path);
      watcher.remind();
      if (!error) await refuseUnexpanded(this, attribute);
    },
    watchChange: (id) => watcher.heard(id),
    closeWatcher: () => watcher.close(),
  };
}

export const rollupPlugin = (options?: BundlerOptions): Plugin => rollupHooks(new Build(options));
