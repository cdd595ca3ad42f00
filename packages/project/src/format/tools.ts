// The formatters that can be named, and which of them a user has set up.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { foldersUp } from '../disk/locations.js';
import { BIOME_SETTINGS, readBiomeSettings, startBiome } from './biome.js';
import { startOxfmt } from './oxfmt.js';
import { startPrettier } from './prettier.js';

export const TOOLS = { prettier: startPrettier, oxfmt: startOxfmt, biome: startBiome };

export type ToolName = keyof typeof TOOLS;

/** In the order that decides a tie. Many keep Prettier's settings after a move to oxfmt, or have Biome only as a linter. */
const PACKAGES: [ToolName, string][] = [
  ['oxfmt', 'oxfmt'],
  ['prettier', 'prettier'],
  ['biome', '@biomejs/biome'],
];

/** What cannot be read sets nothing up, and a formatter reports its own broken settings. */
function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const manifestIn = (folder: string): Record<string, Record<string, string> | undefined> =>
  ifReadable(() => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').replace(/^\ufeff/, ''))) ??
  {};

function withSettingsIn(folder: string): ToolName | undefined {
  const names = ifReadable(() => readdirSync(folder)) ?? [];
  if (names.some((name) => /^(\.oxfmtrc|oxfmt\.config)\./.test(name))) return 'oxfmt';
  if (
    names.some((name) => /^(\.prettierrc|prettier\.config)(\.|$)/.test(name)) ||
    manifestIn(folder).prettier
  )
    return 'prettier';
  const biome = BIOME_SETTINGS.map((name) => join(folder, name)).find(existsSync);
  return biome && ifReadable(() => readBiomeSettings(biome).formatter?.enabled) !== false
    ? 'biome'
    : undefined;
}

function dependedOnIn(folder: string): ToolName | undefined {
  const { dependencies, devDependencies } = manifestIn(folder);
  return PACKAGES.find(([, name]) => dependencies?.[name] ?? devDependencies?.[name])?.[0];
}

/** The nearest formatter with settings, or else the nearest in a package.json. */
export function configuredTool(folder: string): ToolName | undefined {
  const folders = foldersUp(folder);
  // What lies above a repository differs from one machine to the next.
  const top = folders.findIndex((each) => existsSync(join(each, '.git')));
  if (top >= 0) folders.length = top + 1;
  return folders.map(withSettingsIn).find(Boolean) ?? folders.map(dependedOnIn).find(Boolean);
}
