export { type CallSite, callSite, codeMacro, dependOn, macro, snippet } from '@jswright/macros/api';
