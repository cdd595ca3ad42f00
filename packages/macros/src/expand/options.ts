import { checkChoice, describe, invalidArgument } from '@jswright/core';
import { DEFAULT_TIMEOUT } from '../run/runner.js';
import type { Alias } from '../worker/protocol.js';

/** Options of the Babel plugin. The bundler plugins take them too. */
export interface MacroOptions {
  /** The `type` that marks an import as a macro's. Default: `'macro'`. */
  attribute?: string;
  /** How long a macro module may take, in milliseconds. Default: 60,000. */
  timeout?: number;
  /** Write large plain data as `JSON.parse('…')`, which loads faster. Default: true. */
  jsonParse?: boolean;
  /** The packages under `node_modules` whose files may run macros. Default: none. */
  allowPackages?: string[];
  /** Follow the files, folders and environment variables that a macro module reads. Default: true. */
  track?: boolean;
}

export interface Settings extends Required<MacroOptions> {
  /** The bundler's own. */
  aliases: Alias[];
}

export function checkOption(name: string, value: unknown, isValid: boolean, wanted: string): void {
  if (!isValid) throw invalidArgument(`The option \`${name}\` must be ${wanted}, not ${describe(value)}.`);
}

/** `others` names the options that the host has read already, for the message about a stray one. */
export function settingsOf(options: MacroOptions, others: string[] = []): Settings {
  const {
    attribute = 'macro',
    timeout = DEFAULT_TIMEOUT,
    jsonParse = true,
    allowPackages = [],
    track = true,
  } = options;
  const settings = { attribute, timeout, jsonParse, allowPackages, track };
  const stray = Object.keys(options).find((name) => !Object.hasOwn(settings, name));
  const names = [...others, ...Object.keys(settings)].join(', ').replace(/,(?= \w+$)/, ' and');
  if (stray !== undefined)
    throw invalidArgument(`There is no option \`${stray}\`. The plugin takes ${names}.`);
  checkOption('attribute', attribute, typeof attribute === 'string' && attribute !== '', 'a word');
  checkOption('timeout', timeout, typeof timeout === 'number' && timeout > 0, 'a number of milliseconds');
  checkChoice('jsonParse', jsonParse, [true, false]);
  checkChoice('track', track, [true, false]);
  const isList = Array.isArray(allowPackages) && allowPackages.every((name) => typeof name === 'string');
  checkOption('allowPackages', allowPackages, isList, 'an array of package names');
  return { ...settings, aliases: [] };
}
