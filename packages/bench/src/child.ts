// Runs one benchmark, so that its figures do not depend on the heap or the optimised code of another.
import { BENCHMARKS } from './catalogue.js';
import type { FileName } from './inputs.js';

const [name, ...files] = process.argv.slice(2);
process.send!(await BENCHMARKS[name](files as FileName[]), () => process.exit());
