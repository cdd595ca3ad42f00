// Jest's environment for Node, without two costs that weigh on tests of a compiler.
import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

const BUILT_INS =
  `Array ArrayBuffer BigInt Boolean Error Function JSON Map Math Number Object Reflect RegExp Set
  String Symbol Uint8Array WeakMap WeakSet`.split(/\s+/);

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    // Each use of a global goes through an interceptor and a Proxy. A lexical declaration is found before those.
    runInContext(`const { ${BUILT_INS} } = globalThis;`, this.context);
    // Jest maps 100 frames of every error to their sources, and a parser that backtracks makes many errors.
    this.global.Error.stackTraceLimit = 20;
  }
}
