// What every bundler needs from us, whatever its hooks look like.
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  type Alias,
  type ExpandedText,
  expandText,
  hasChanged,
  type Input,
  type Language,
  type Settings,
} from '@jswright/macros';
import { Declarations } from './declarations.js';
import type { BuildOptions } from './options.js';
import { type ModuleText, VirtualModule } from './virtual.js';

/** Learns what a module depends on. It is told before an error is thrown, so that a repair is noticed. */
export type Watch = (inputs: Input[], hasFailed: boolean) => void;

async function watched<T>(watch: Watch, work: (inputs: Input[]) => Promise<T>): Promise<T> {
  const inputs: Input[] = [];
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
  readonly #expanded = new Map<string, { text: string; inputs: Input[]; output: ExpandedText }>();
  /** The modules that were generated for their types, and have not been loaded since. */
  readonly #unloaded = new Map<string, { inputs: Input[]; module?: VirtualModule }>();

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
    source: { text: string; filename: string; language: Language },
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

  async #generate(name: string, inputs: Input[]): Promise<VirtualModule> {
    const module = await VirtualModule.generate(name, this.modules.get(name)!, this.settings, inputs);
    await this.#declarations?.update(name, module);
    return module;
  }

  /** Writes the types of all modules, since one that nothing imports yet needs them most. */
  async writeTypes(): Promise<void> {
    if (this.#dts === undefined) return;
    await this.#declarations!.list([...this.modules.keys()]);
    for (const name of this.modules.keys()) {
      const last = this.#unloaded.get(name);
      if (last?.module && !hasChanged(last.inputs)) continue;
      const inputs: Input[] = [];
      // The fault is reported if the module is loaded, where watch mode can learn what might repair it.
      const module = await this.#generate(name, inputs).catch(() => undefined);
      this.#unloaded.set(name, { inputs, module });
    }
  }

  /** `folder` is where the bundler takes the module to be, if it is anywhere. */
  load(name: string, watch: Watch, folder?: string): Promise<ModuleText> {
    return watched(watch, async (inputs) => {
      const ready = this.#unloaded.get(name);
      this.#unloaded.delete(name);
      const isReady = ready?.module && !hasChanged(ready.inputs);
      if (isReady) for (const input of ready.inputs) inputs.push(input);
      const module = isReady ? ready.module! : await this.#generate(name, inputs);
      return module.text({ root: this.root, folder, jsonParse: this.settings.jsonParse });
    });
  }
}
