// The parser as the packages above the dumper get it. Whoever parses will print too, so all that is otherwise
// loaded on first use comes with this file. Node refuses to `require` Babel 8 while an `import()` of it is under way.
import { loadBackend } from './backend/imported.js';
import { provideBackend } from './backend/index.js';
import * as errors from './text/errors.js';
import { provideBabel } from './tree/babel.js';
import { loadGenerator, loadParser, loadTypes } from './tree/babel/imported.js';
import * as lazy from './tree/parser.js';

export type { ParserOptions, ParserPlugin } from './tree/parser.js';

provideBabel({ loadGenerator, loadParser, loadTypes });
provideBackend(loadBackend(errors));

export const parse = lazy.parse;
export const parseExpression = lazy.parseExpression;
