// Babel's parser as bundlers get it. It has a file of its own, since some bundles print but never parse.
import * as parser from '@babel/parser';

export const loadParser = (): typeof parser => parser;
