// The reader for --source-map. A reader is loaded before its generator, so no Writer is made too early.
import { traceWriters } from '@jswright/writer';

traceWriters();

export { default } from './run.js';
