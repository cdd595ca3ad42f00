// For the other packages. What users get is chosen in `toolkit`.
export * from './text/index.js';
export * from './tree/index.js';
export * from './scope/index.js';
export * from './style/index.js';
export * from './print/index.js';
export * from './finish/index.js';
export * from './finish/repair/index.js';
export * from './code.js';
export * from './names.js';
