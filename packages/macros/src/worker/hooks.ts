// Module hooks: they let generators be TypeScript, and report each import. Node runs them in a
// thread of their own.
import { readFileSync } from 'node:fs';
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { statOf, survey } from './dependencies.js';
import { type Message, parseEntry } from './protocol.js';
import { checkEncoding } from './encoding.js';
import { candidatesFor, isFile, isPathLike, isToolkit } from './search.js';
import { hasModuleSyntax, needsCompiling, stripTypes } from './typescript.js';

let port: MessagePort;
/** The modules that generators have led to. All others are ours, and are left to Node. */
const tracked = new Set<string>();
const provided = new Map<string, string>();

const tell = (message: Message): void => port.postMessage(message);

function isProvided(url: string): boolean {
  for (let next; (next = receiveMessageOnPort(port));) provided.set(...(next.message as [string, string]));
  return provided.has(url);
}

function locate(specifier: string, parentURL: string, importer: string): string {
  if (!isPathLike(specifier)) return specifier;
  const url = new URL(specifier, parentURL);
  const candidates = candidatesFor(fileURLToPath(url));
  const found = candidates.find(isFile);
  if (found) return pathToFileURL(found).href + url.search + url.hash;
  // Creating any of them mends the build.
  const files = candidates.filter((path) => !statOf(path)).flatMap((path) => survey(path));
  tell({ kind: 'files', owner: importer, files });
  return specifier;
}

export const initialize: InitializeHook<MessagePort> = (data) => void (port = data);

export const resolve: ResolveHook = async (written, context, next) => {
  const entry = parseEntry(written);
  const [specifier, parentURL = ''] = entry ?? [written, context.parentURL];
  if (!entry && !tracked.has(parentURL)) return next(written, context);
  const importer = entry ? written : parentURL;
  const { url, format } = isProvided(specifier)
    ? { url: specifier, format: 'module' as const }
    : await next(locate(specifier, parentURL, importer), { ...context, parentURL });
  if (url.startsWith('file:') && !isToolkit(specifier)) {
    tell({ kind: 'import', parent: importer, child: url });
    if (!tracked.has(url) && !provided.has(url))
      tell({ kind: 'files', owner: url, files: survey(fileURLToPath(url)) });
    tracked.add(url);
  }
  // JSON needs no attribute in a bundler, and to a generator a macro is an ordinary function.
  const importAttributes = url.endsWith('.json') ? { type: 'json' } : {};
  return { url, format, importAttributes, shortCircuit: true };
};

export const load: LoadHook = (url, context, next) => {
  if (!tracked.has(url)) return next(url, context);
  const path = fileURLToPath(url);
  const given = provided.get(url);
  provided.delete(url);
  if (given === undefined) checkEncoding(path);
  // Projects that Babel builds have ES modules in .js files, whatever their package.json says.
  const mayBeModule = path.endsWith('.js') && context.format !== 'module';
  if (given === undefined && !needsCompiling(path) && !mayBeModule) return next(url, context);
  const text = given ?? readFileSync(path, 'utf8');
  const source = needsCompiling(path) ? stripTypes(text, path) : text;
  if (path.endsWith('.mts') || hasModuleSyntax(source))
    return { format: 'module', source, shortCircuit: true };
  // Without a source, Node hands the file to require(), which knows nothing of a given text.
  return { format: 'commonjs', source: given && source, shortCircuit: true };
};
