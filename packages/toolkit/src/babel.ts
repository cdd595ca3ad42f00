export { plugin as default } from '@jswright/babel-plugin';
export { at, type Selection, toNode } from '@jswright/edit';
export type { MacroOptions } from '@jswright/macros';
