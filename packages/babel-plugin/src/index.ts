// For the other packages. What users get is chosen in `toolkit`.
export { expandFile } from './expansion.js';
export { toNode } from './fit.js';
export { createTransformer } from './jest.js';
export { checkOption, type MacroOptions, type Settings, settingsOf } from './options.js';
export { plugin } from './plugin.js';
export { fileOf, moveSpecifiers } from './specifiers.js';
export { mayHoldMacros } from './uses.js';
