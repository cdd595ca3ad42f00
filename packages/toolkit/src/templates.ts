export { expr, sourceOf, type SourceOptions, stmt } from '@jswright/writer';
