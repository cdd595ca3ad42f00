import { checkOption, type MacroOptions, type Settings, settingsOf } from '@jswright/macros';

/** Options of the bundler plugins. */
export interface BundlerOptions extends MacroOptions {
  /** Virtual modules, by the name that imports them. Each function returns data, `Code` or a `Writer`. */
  modules?: Record<string, () => unknown>;
  /** A `.d.ts` file, from the project's folder, that is kept up to date with the virtual modules' types. */
  dts?: string;
}

export interface BuildOptions {
  settings: Settings;
  modules: Map<string, () => unknown>;
  dts: string | undefined;
}

export function readOptions({ modules = {}, dts, ...rest }: BundlerOptions = {}): BuildOptions {
  const isObject = Object(modules) === modules && !Array.isArray(modules);
  checkOption('modules', modules, isObject, 'an object of functions');
  const entries = Object.entries(modules);
  for (const [name, make] of entries)
    checkOption(`modules['${name}']`, make, typeof make === 'function', 'a function');
  const isPath = dts === undefined || (typeof dts === 'string' && /[^/\\]\.d\.ts$/.test(dts));
  checkOption('dts', dts, isPath, 'the path of a .d.ts file');
  return { settings: settingsOf(rest, ['modules', 'dts']), modules: new Map(entries), dts };
}
