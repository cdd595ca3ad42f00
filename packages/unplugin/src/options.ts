import { checkOption, type MacroOptions, type Settings, settingsOf } from '@jswright/macros';

/** Options of the bundler plugins. */
export interface BundlerOptions extends MacroOptions {
  /** Virtual modules, by the name that imports them. Each function returns data, `Code` or a `Writer`. */
  modules?: Record<string, () => unknown>;
}

export type Modules = Map<string, () => unknown>;

export function readOptions({ modules = {}, ...rest }: BundlerOptions = {}): [Settings, Modules] {
  checkOption(
    'modules',
    modules,
    Object(modules) === modules && !Array.isArray(modules),
    'an object of functions',
  );
  const entries = Object.entries(modules);
  for (const [name, make] of entries)
    checkOption(`modules['${name}']`, make, typeof make === 'function', 'a function');
  return [settingsOf(rest), new Map(entries)];
}
