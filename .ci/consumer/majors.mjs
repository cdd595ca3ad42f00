// Prints the majors of the Babel packages that jswright gets, that of the project's own @babel/core,
// and that of the nodes which toAst gives.
import { createRequire } from 'node:module';
import { toAst } from 'jswright';

const own = createRequire(import.meta.url);
const ours = createRequire(own.resolve('jswright'));
const majorOf = (require, name) => parseInt(require(`@babel/${name}/package.json`).version);

const majors = ['types', 'parser', 'generator'].map((name) => `${name} ${majorOf(ours, name)}`);
const nodes = typeof toAst(1n).value === 'string' ? 7 : 8;
console.log([`host ${majorOf(own, 'core')}`, ...majors, `nodes ${nodes}`].join(', '));
