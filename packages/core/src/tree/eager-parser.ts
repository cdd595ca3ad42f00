// The parser as the packages above the dumper get it. Whoever parses will print too, so all of Babel is
// imported with this file: Node refuses to `require` Babel 8 while anyone's `import()` of it is under way.
import { provideTypes } from './babel.js';
import { loadTypes } from './babel/imported.js';
import { loadParser } from './babel/imported-parser.js';
import * as lazy from './parser.js';

export type { ParserOptions, ParserPlugin } from './parser.js';

provideTypes(loadTypes());
lazy.provideParser(loadParser());

export const parse = lazy.parse;
export const parseExpression = lazy.parseExpression;
