// Biome formats one text a run, or else files on disk, and finds their settings by their paths. So the
// texts go to a temporary copy of the folders that lead to them, which holds only Biome's settings.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { decode } from '@jswright/json';
import { foldersUp, isInstalled, nearestExisting } from '../disk/locations.js';
import { MAX_PASSES, type Texts, type Tool, ToolCommand, untilStable } from './tool.js';

export const BIOME_SETTINGS = ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'];

interface BiomeSettings {
  extends?: string | string[];
  files?: { maxSize?: number };
  formatter?: { enabled?: boolean };
}

export const readBiomeSettings = (file: string): BiomeSettings =>
  decode(readFileSync(file, 'utf8').replace(/^\ufeff/, ''), { relaxed: true }) as BiomeSettings;

class Mirror {
  readonly root = mkdtempSync(join(tmpdir(), 'jswright-'));

  /** Where the copy of an absolute path is. */
  of(path: string): string {
    return join(this.root, path.slice(parse(path).root.length));
  }

  save(path: string, content: string | Buffer): void {
    mkdirSync(dirname(this.of(path)), { recursive: true });
    writeFileSync(this.of(path), content);
  }

  /** Copies the settings in these folders, and lets them reach the packages that they extend. */
  copySettings(folders: string[]): void {
    const found = (names: string[]): string[] =>
      folders.flatMap((folder) => names.map((name) => join(folder, name))).filter(existsSync);
    for (const file of found(BIOME_SETTINGS)) this.#copyBiomeSettings(file);
    for (const file of found(['.editorconfig', 'package.json'])) this.save(file, readFileSync(file));
    // Last, so that nothing is written through a link.
    for (const modules of found(['node_modules']))
      if (!existsSync(this.of(modules))) symlinkSync(modules, this.of(modules), 'junction');
  }

  /** Biome cannot tell whether it ignores a file that is yet to be written, so it is to ignore none. */
  #copyBiomeSettings(file: string): void {
    if (existsSync(this.of(file))) return;
    const settings = readBiomeSettings(file);
    const files = { maxSize: settings.files?.maxSize };
    this.save(file, JSON.stringify({ ...settings, files, vcs: undefined, plugins: undefined }));
    for (const base of [settings.extends ?? []].flat().map((name) => resolve(dirname(file), name)))
      if (/\.jsonc?$/.test(base) && existsSync(base)) this.#copyBiomeSettings(base);
  }
}

async function formatAll(command: ToolCommand, folder: string, texts: Texts): Promise<Texts> {
  const files = Array.from(texts.keys(), (path) => join(folder, path));
  // Biome skips what lies in node_modules.
  if (texts.size === 0 || files.some(isInstalled)) return new Map();
  const mirror = new Mirror();
  try {
    for (const [path, text] of texts) mirror.save(join(folder, path), text);
    mirror.copySettings([...new Set(files.flatMap((file) => foldersUp(dirname(file))))]);
    const results = new Map(texts);
    for (let pass = 0, hasChanged = true; pass < MAX_PASSES && hasChanged; pass++) {
      await command.run(['format', '--write', '--no-errors-on-unmatched', '.'], mirror.of(folder));
      hasChanged = false;
      for (const [path, last] of results) {
        const text = readFileSync(mirror.of(join(folder, path)), 'utf8');
        // JSON is stable after one pass.
        hasChanged ||= text !== last && !path.endsWith('.json');
        results.set(path, text);
      }
    }
    return results;
  } finally {
    rmSync(mirror.root, { recursive: true, force: true });
  }
}

export function startBiome(folder: string): Tool {
  const command = new ToolCommand('@biomejs/biome', folder);
  async function pass(text: string, file: string): Promise<string> {
    const run = (name: string): ReturnType<ToolCommand['run']> =>
      command.run(
        ['format', `--stdin-file-path=${join(dirname(file), name)}`],
        nearestExisting(dirname(file)),
        text,
      );
    try {
      const { output, errors } = await run(basename(file));
      // It ignores a file only once that exists, so a second write would differ from the first.
      return /\bis ignored\b/.test(errors) ? (await run(`jswright-${basename(file)}`)).output : output;
    } catch (error) {
      if (/formatter is currently disabled/.test((error as Error).message)) return text;
      throw error;
    }
  }
  return {
    lanes: availableParallelism(),
    one: (source, file) => untilStable(source, (text) => pass(text, file)),
    all: (texts) => formatAll(command, folder, texts),
  };
}
