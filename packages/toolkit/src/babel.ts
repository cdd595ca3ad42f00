export { plugin as default, type MacroOptions, toNode } from '@jswright/babel-plugin';
