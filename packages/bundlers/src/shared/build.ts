// What every bundler needs from us, whatever its hooks look like.
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Alias, BuildInput, MacroOptions, ModuleText, Settings, SourceFile } from '@jswright/macros';
import { checkOption, expandText, hasChanged, settingsOf } from '@jswright/macros';
import { declareModules, writeModule } from './declarations.js';
import { generate, type VirtualModule } from './virtual.js';

/** Options of the bundler plugins. */
export interface BundlerOptions extends MacroOptions {
  /** Virtual modules, by the name that imports them. Each function returns data, `Code` or a `Writer`. */
  modules?: Record<string, () => unknown>;
  /** A `.d.ts` file, from the project's folder, that is kept up to date with the virtual modules' types. */
  dts?: string;
}

/** Learns what a module depends on. It is told before an error is thrown, so that a repair is noticed. */
export type Watch = (inputs: BuildInput[], hasFailed: boolean) => void;

/** The warning after several runs in a row that were each outdated by an edit. */
export const restlessInput = (path: string): string =>
  `${path} keeps changing while a macro module that reads it runs, so the output may be out of date.`;

async function watched<T>(watch: Watch, work: (inputs: BuildInput[]) => Promise<T>): Promise<T> {
  const inputs: BuildInput[] = [];
  const result = work(inputs);
  const [{ status }] = await Promise.allSettled([result]);
  watch(inputs, status === 'rejected');
  return result;
}

export class Build {
  readonly modules: Map<string, () => unknown>;
  settings: Settings;
  /** The project's folder. */
  root = process.cwd();
  readonly #dts: string | undefined;
  /** The inputs of each module whose types are written, and the module itself until it is first loaded. */
  readonly #typed = new Map<string, { inputs: BuildInput[]; unloaded?: VirtualModule }>();

  constructor({ modules = {}, dts, ...rest }: BundlerOptions = {}) {
    const isObject = Object(modules) === modules && !Array.isArray(modules);
    checkOption('modules', modules, isObject, 'an object of functions');
    this.modules = new Map(Object.entries(modules));
    for (const [name, make] of this.modules)
      checkOption(`modules['${name}']`, make, typeof make === 'function', 'a function');
    const isPath = dts === undefined || (typeof dts === 'string' && /[^/\\]\.d\.ts$/.test(dts));
    checkOption('dts', dts, isPath, 'the path of a .d.ts file');
    this.#dts = dts;
    this.settings = settingsOf(rest, ['modules', 'dts']);
  }

  /** Takes what only the bundler knows. */
  configure(root: string, aliases: Alias[]): void {
    this.root = root;
    // Expanded files are kept for as long as the settings are.
    if (!isDeepStrictEqual(aliases, this.settings.aliases)) this.settings = { ...this.settings, aliases };
  }

  transform(source: SourceFile, watch: Watch): Promise<ModuleText | undefined> {
    return watched(watch, (inputs) => expandText(source, this.settings, inputs));
  }

  async #generate(name: string, inputs: BuildInput[]): Promise<VirtualModule> {
    this.#typed.delete(name);
    const module = await generate(name, this.modules.get(name)!, this, inputs);
    if (this.#dts) await writeModule(resolve(this.root, this.#dts), name, module);
    return module;
  }

  /** Writes the types of all modules, since one that nothing imports yet needs them most. */
  async writeTypes(): Promise<void> {
    if (!this.#dts) return;
    await declareModules(resolve(this.root, this.#dts), [...this.modules.keys()]);
    for (const name of this.modules.keys()) {
      const last = this.#typed.get(name);
      if (last && !hasChanged(last.inputs)) continue;
      const inputs: BuildInput[] = [];
      // A fault is reported when the module is loaded, where watch mode can learn what might repair it.
      const unloaded = await this.#generate(name, inputs).catch(() => undefined);
      if (unloaded) this.#typed.set(name, { inputs, unloaded });
    }
  }

  /** `folder` is where the bundler takes the module to be, if it is anywhere. */
  load(name: string, watch: Watch, folder?: string): Promise<ModuleText> {
    return watched(watch, async (inputs) => {
      const last = this.#typed.get(name);
      const ready = last?.unloaded && !hasChanged(last.inputs) ? last.unloaded : undefined;
      if (ready) for (const input of last!.inputs) inputs.push(input);
      const module = ready ?? (await this.#generate(name, inputs));
      if (this.#dts) this.#typed.set(name, { inputs });
      return module(folder, this.settings.jsonParse);
    });
  }
}
