// `node --import jswright/register` expands macros and snippets as Node loads each file.
import { registerMacros } from '@jswright/bundlers/node';

registerMacros();
