// With only this entry point, Babel and the printer are loaded on first use, by `require`.
import assert from 'node:assert/strict';
import { dump, ident, jsdump } from 'jswright/dumper';

assert.equal(new Function(`${jsdump('x', [1n])} return x[0]`)(), 1n);
assert.equal(dump([ident('a')]), '[a]');
