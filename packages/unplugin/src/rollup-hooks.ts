// The hooks that Rollup, Rolldown and Vite have in common.
import { hasChanged, type Input, isOnDisk, MACRO_HINT, macroSpecifiersIn } from '@jswright/macros';
import type { Plugin, PluginContext } from 'rollup';
import { escapeRegExp } from './aliases.js';
import type { Build, Watch } from './build.js';
import { unexpanded } from './guard.js';
import { asksForText, languageOfModule, withoutQuery } from './languages.js';
import { RollupWatcher } from './rollup-watcher.js';

/** Not after a null character, as is the custom: Rollup leaves such modules out of source maps. */
export const VIRTUAL = 'virtual:jswright:';

const idOf = (name: string): string => `${VIRTUAL}${name}.js`;

/** Matches the names of the virtual modules, and their ids, which a dev server resolves again. */
export const namesOf = ({ modules }: Build): RegExp =>
  new RegExp(
    `^(?:${[...modules.keys()]
      .flatMap((name) => [name, idOf(name)])
      .map(escapeRegExp)
      .join('|')})$`,
  );

function moduleWithId({ modules }: Build, id: string): string | undefined {
  const name = id.slice(VIRTUAL.length, -'.js'.length);
  return modules.has(name) && idOf(name) === id ? name : undefined;
}

export function resolveVirtual(build: Build, specifier: string): string | null {
  const name = build.modules.has(specifier) ? specifier : moduleWithId(build, specifier);
  return name === undefined ? null : idOf(name);
}

/** What we know of a module. The bundler keeps it, in its cache too. */
export interface Notes {
  inputs?: Input[];
  /** The macro imports in text that we could not read. Its compiler may drop their attributes. */
  suspects?: string[];
  /** What only looks like a macro import, since it is still there after expanding: a comment, say. */
  quoted?: string[];
}

type Context = Pick<PluginContext, 'addWatchFile' | 'meta'>;

/** Makes the Watch for one module. */
export type Watching = (context: Context, id: string) => Watch;

/** Fails a finished build in which a module still imports a generator or `snippet`. */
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
  serving?: (context: Context, id: string) => Watch | undefined,
): Plugin & { watchChange(): void } {
  const { attribute } = build.settings;
  const watcher = new RollupWatcher();
  const watching: Watching = (context, id) =>
    serving?.(context, id) ??
    ((inputs) => {
      for (const dependency of inputs.filter(isOnDisk)) {
        if (dependency.kind === 'file') context.addWatchFile(dependency.path);
        if (context.meta.watchMode) context.addWatchFile(watcher.add(dependency));
      }
    });

  const virtual: Partial<Plugin> = {
    resolveId: {
      filter: { id: namesOf(build) },
      handler: (id) => resolveVirtual(build, id),
    },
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
    buildStart: () => build.writeTypes(),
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
        const watch = watching(this, id);
        const output = await build.transform(
          { text, filename: withoutQuery(id), language },
          (inputs, hasFailed) => watch((notes.inputs = inputs), hasFailed),
          id,
        );
        notes.quoted = macroSpecifiersIn(output?.code ?? text, attribute);
        return { ...output, meta: { jswright: notes } };
      },
    },
    // Outside watch mode, Rollup trusts its cache for as long as a module's own text is the same.
    shouldTransformCachedModule: ({ meta }) => hasChanged((meta.jswright as Notes)?.inputs ?? []) || null,
    async buildEnd(error) {
      // A dev server has no finished build.
      if (serving?.(this, '')) return;
      if (this.meta.watchMode) watcher.afterBuild();
      if (!error) await refuseUnexpanded(this, attribute);
    },
    watchChange: () => watcher.heard(),
    closeWatcher: () => watcher.close(),
  };
}
