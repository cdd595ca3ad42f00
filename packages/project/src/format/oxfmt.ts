// oxfmt's library takes no settings from files, and its command takes one text a run. Its language
// server does both: it finds the settings for each path, and formats texts that are on no disk.
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { isWithin, nearestExisting } from '../disk/locations.js';
import { connect, type LanguageServer } from './language-server.js';
import { findUp, type Texts, type Tool, ToolCommand, untilStable } from './tool.js';

/** The server has no change for a text that is tidy, ignored or not understood. Blank lines rule out the first. */
const UNTIDY = '\n\n\n';

async function formatAll(server: LanguageServer, folder: string, texts: Texts): Promise<Texts> {
  const results: Texts = new Map();
  async function format([path, source]: [string, string]): Promise<void> {
    const file = join(folder, path);
    const first = await server.format(source + UNTIDY, file);
    if (first !== undefined)
      results.set(path, await untilStable(first, async (text) => (await server.format(text, file)) ?? text));
    else if ((await server.format(`{}${UNTIDY}`, file)) === undefined) results.set(path, source);
  }
  await Promise.all([...texts].map(format));
  return results;
}

export function startOxfmt(folder: string): Tool {
  const command = new ToolCommand('oxfmt', folder);
  // The command takes the one in the working folder, but our output must not depend on that.
  const ignorePath = findUp('.prettierignore', folder);
  const flags = ignorePath ? [`--ignore-path=${ignorePath}`] : [];
  const one: Tool['one'] = (source, file) =>
    untilStable(source, async (text) => {
      const args = [...flags, `--stdin-filepath=${file}`];
      return (await command.run(args, nearestExisting(dirname(file)), text)).output;
    });
  const alone = { one, lanes: availableParallelism() };

  // The server looks for both of these files from its root, and would miss one that lies below it.
  const root = ignorePath ? dirname(ignorePath) : nearestExisting(folder);
  if (!isWithin(dirname(findUp('.editorconfig', folder) ?? ignorePath ?? root), root)) return alone;
  const server = connect(command.start(['--lsp'], root), root);
  return { ...alone, all: (texts) => formatAll(server, folder, texts), close: server.close };
}
