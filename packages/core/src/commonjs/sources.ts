// What the text of an import tells about the module that it loads.
import type * as t from '@babel/types';
import { describe, misplaced } from '../text/errors.js';
import { nameIn } from '../scope/modules.js';
import type { ModuleRequest } from './module-record.js';

/**
 * - `fixed`: Node's own modules and JSON. Their exports never change, and they import none of the user's code.
 * - `package`: its exports may change, but it is unlikely to import its importer.
 * - `local`: anything else.
 */
export type SourceKind = 'fixed' | 'package' | 'local';

/** The modules of Node that need no `node:`. The list is closed, since newer ones do need it. */
const BUILT_IN = new Set(
  `assert async_hooks buffer child_process cluster console constants crypto dgram diagnostics_channel dns
  domain events fs http http2 https inspector module net os path perf_hooks process punycode querystring
  readline repl stream string_decoder sys timers tls trace_events tty url util v8 vm wasi worker_threads zlib
  assert/strict dns/promises fs/promises inspector/promises path/posix path/win32 readline/promises
  stream/consumers stream/promises stream/web timers/promises util/types`.split(/\s+/),
);

export function kindOfSource(source: string): SourceKind {
  if (source.startsWith('node:') || BUILT_IN.has(source) || source.endsWith('.json')) return 'fixed';
  return /^@?[a-z\d][\w.-]*(\/|$)/i.test(source) ? 'package' : 'local';
}

/** The kind of what a declaration loads. It is refused if `require` cannot load that. */
export function kindOfRequest(request: ModuleRequest): SourceKind {
  const source = request.source!.value;
  const refuse = (what: string): never => {
    throw misplaced(
      `The import of ${describe(source)} has ${what}, which require() cannot take. Use \`format: 'esm'\`.`,
    );
  };
  const { phase, attributes, assertions } = request as t.ImportDeclaration;
  if (phase) refuse(`the phase \`${phase}\``);
  for (const { key, value } of attributes ?? assertions ?? []) {
    if (nameIn(key) !== 'type' || value.value !== 'json')
      refuse(`the attribute ${nameIn(key)}: ${describe(value.value)}`);
  }
  if (/^(data|file|https?):/.test(source)) refuse('a URL');
  return kindOfSource(source);
}
