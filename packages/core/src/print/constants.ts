import { loadTypes } from '#babel';
import { babelMajor } from '../tree/babel.js';

/** @deprecated Use `childFields`. */
export const VISITOR_KEYS = loadTypes().VISITOR_KEYS;
/** @deprecated Use `babelMajor`. */
export const BABEL_MAJOR = babelMajor();
