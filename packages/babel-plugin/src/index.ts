// For the other packages. What users get is chosen in `toolkit`.
export { createTransformer } from './jest.js';
export { plugin } from './plugin.js';
