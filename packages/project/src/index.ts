// For the other packages. What users get is chosen in `toolkit`, and file.ts is an entry point of its own.
export { checkFolder, type FileProblem } from './folder/check.js';
export { type Contents, textsOf } from './folder/contents.js';
export type { WriteResult } from './folder/plan.js';
export { writeFolder } from './folder/write.js';
export { formatProject, type Formatter, type Printed, withFormatter } from './format/format.js';
export { throughFormatter } from './format/source-maps.js';
export type { FileOptions, ProjectOptions, WriteOptions } from './options.js';
export { Project } from './project.js';
