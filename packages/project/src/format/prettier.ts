import { pathToFileURL } from 'node:url';
import { findUp, resolveInstalled, type Tool, untilStable } from './tool.js';

interface Prettier {
  format(text: string, options: object): Promise<string> | string;
  resolveConfig(file: string, options: object): Promise<object | null>;
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean }>;
  clearConfigCache(): unknown;
}

async function loadPrettier(path: string): Promise<Prettier> {
  const module = await import(pathToFileURL(path).href);
  const prettier: Prettier = module.default ?? module;
  await prettier.clearConfigCache();
  return prettier;
}

export function startPrettier(folder: string): Tool {
  const path = resolveInstalled('prettier', '', folder);
  // Prettier's command takes the one in the working folder, but our output must not depend on that.
  const ignorePath = findUp('.prettierignore', folder);
  let loading: Promise<Prettier> | undefined;
  return {
    lanes: 1,
    async one(source, filepath) {
      const prettier = await (loading ??= loadPrettier(path));
      if (ignorePath && (await prettier.getFileInfo(filepath, { ignorePath, resolveConfig: false })).ignored)
        return source;
      const settings = await prettier.resolveConfig(filepath, { editorconfig: true });
      return untilStable(source, async (text) => prettier.format(text, { ...settings, filepath }));
    },
  };
}
