// For the other packages. What users get is chosen in `toolkit`, and file.ts is an entry point of its own.
export { checkFolder, type FileProblem } from './folder/check.js';
export type { WriteResult } from './folder/plan.js';
export { type Contents, writeFolder } from './folder/write.js';
export { formatFiles, type Formatter, loadFormatter, type Printed, withRecord } from './format/format.js';
export { isProject, mapComment, PRINT, Project, type ProjectOptions, type WriteOptions } from './project.js';
