export {
  type FileOptions,
  type FileProblem,
  type Formatter,
  Project,
  type ProjectOptions,
  type WriteOptions,
  type WriteResult,
} from '@jswright/project';
