// The one way to oxc-transform, which strips types and derives declarations.
import { createRequire, Module } from 'node:module';
import type * as Oxc from 'oxc-transform';

let loaded: typeof Oxc | undefined;

/** Loads the compiler on first use: it is a native addon, which most runs never need. */
export function oxc(): typeof Oxc {
  try {
    // It is an ES module, which the `require` of Jest cannot load. That of a Module is Node's own.
    loaded ??= new Module(import.meta.url).require(createRequire(import.meta.url).resolve('oxc-transform'));
    return loaded!;
  } catch (cause) {
    throw new Error(
      `Cannot load oxc-transform, which compiles TypeScript. Its native addon for ${process.platform} on ${process.arch} is an optional dependency: install again on this system, with those allowed.`,
      { cause },
    );
  }
}

/** The index in `text` at which an error of the compiler starts. It counts bytes of UTF-8. */
export const offsetOf = ({ labels }: Oxc.OxcError, text: string): number =>
  Buffer.from(text).toString('utf8', 0, labels[0]?.start ?? 0).length;
