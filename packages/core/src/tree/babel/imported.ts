// Babel's packages as bundlers get them. A bundle that makes no `Code` leaves this file out, and so Babel.
import { removeProcess } from './process.js';
import * as generator from '@babel/generator';
import * as parser from '@babel/parser';
import * as types from '@babel/types';

removeProcess();

export const loadTypes = (): typeof types => types;
export const loadGenerator = (): typeof generator => generator;
export const loadParser = (): typeof parser => parser;
