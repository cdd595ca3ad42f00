// What every bundler needs from us, whatever its hooks look like.
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  type Alias,
  type ExpandedText,
  expandText,
  hasChanged,
  type BuildInput,
  type SourceLanguage,
  type Settings,
} from '@jswright/macros';
import { Declarations } from './declarations.js';
import type { BuildOptions } from './options.js';
import { type ModuleText, VirtualModule } from './virtual.js';

/** Learns what a module depends on. It is told before an error is thrown, so that a repair is noticed. */
export type Watch = (inputs: BuildInput[], hasFailed: boolean) => void;

/** The warning after several runs in a row that were each outdated by an edit. */
export const restlessInput = (path: string): string =>
  `${path} keeps changing while a macro module that reads it runs, so the output may be out of date.`;

async function watched<T>(watch: Watch, work: (inputs: BuildInput[]) => Promise<T>): Promise<T> {
  const inputs: BuildInput[] = [];
  let hasFailed = true;
  try {
    const result = await work(inputs);
    hasFailed = false;
    return result;
  } finally {
    watch(inputs, hasFailed);
  }
}

export class Build {
  readonly modules: BuildOptions['modules'];
  settings: Settings;
  /** The project's folder. */
  root = process.cwd();
  readonly #dts: string | undefined;
  /** esbuild and Vite's watch mode ask for every file again, whichever one has changed. */
  readonly #expanded = new Map<string, { text: string; inputs: BuildInput[]; output: ExpandedText }>();
  /** The inputs of each module whose types are written, and the module itself until it is first loaded. */
  readonly #typed = new Map<string, { inputs: BuildInput[]; unloaded?: VirtualModule }>();

  constructor({ settings, modules, dts }: BuildOptions) {
    this.settings = settings;
    this.modules = modules;
    this.#dts = dts;
  }

  /** Takes what only the bundler knows. */
  configure(root: string, aliases: Alias[]): void {
    this.root = root;
    if (!isDeepStrictEqual(aliases, this.settings.aliases)) this.#expanded.clear();
    this.settings = { ...this.settings, aliases };
  }

  /** `id` tells apart the parts of one file. */
  async transform(
    source: { text: string; filename: string; language: SourceLanguage },
    watch: Watch,
    id = source.filename,
  ): Promise<ExpandedText | undefined> {
    const last = this.#expanded.get(id);
    if (last?.text === source.text && !hasChanged(last.inputs)) {
      watch(last.inputs, false);
      return last.output;
    }
    return watched(watch, async (inputs) => {
      const output = await expandText(source, this.settings, inputs);
      if (output) this.#expanded.set(id, { text: source.text, inputs, output });
      return output;
    });
  }

  get #declarations(): Declarations | undefined {
    return this.#dts === undefined ? undefined : new Declarations(resolve(this.root, this.#dts), this.root);
  }

  async #generate(name: string, inputs: BuildInput[]): Promise<VirtualModule> {
    this.#typed.delete(name);
    const module = await VirtualModule.generate(name, this.modules.get(name)!, this.settings, inputs);
    await this.#declarations?.update(name, module);
    return module;
  }

  /** Writes the types of all modules, since one that nothing imports yet needs them most. */
  async writeTypes(): Promise<void> {
    if (this.#dts === undefined) return;
    await this.#declarations!.list([...this.modules.keys()]);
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
      if (this.#dts !== undefined) this.#typed.set(name, { inputs });
      return module.text({ root: this.root, folder, jsonParse: this.settings.jsonParse });
    });
  }
}
