// For the other packages. What users get is chosen in `toolkit`.
// file.ts and folder/index.ts are entry points of their own.
export type { FileProblem } from './folder/check.js';
export type { WriteResult } from './folder/plan.js';
export { formatProject, type Formatter, type Printed, withFormatter } from './format/format.js';
export { throughFormatter } from './format/source-maps.js';
export type { FileOptions, ProjectOptions, WriteOptions } from './options.js';
export { Project } from './project.js';
