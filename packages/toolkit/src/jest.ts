import { createTransformer } from '@jswright/babel-plugin';

/** The Jest transformer: babel-jest with macros, and a cache that is never stale. */
export default { createTransformer };
