export * from './dumper.js';
export * from './macros.js';
export * from './templates.js';
export * from './writer.js';
export { slot } from '@jswright/edit/slot';
