export { plugin as default } from '@jswright/babel-plugin';
export { type MacroOptions, toNode } from '@jswright/macros';
