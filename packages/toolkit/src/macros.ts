export { codeMacro, dependOn, macro, snippet } from '@jswright/macros/api';
