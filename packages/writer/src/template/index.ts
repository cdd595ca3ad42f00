export { interpolate, join, type Operator } from './combine.js';
export { data } from './data.js';
export { doc } from './doc.js';
export { type Modifiers, modify } from './modify.js';
export { sourceOf, type SourceOptions } from './source-of.js';
export { isWriter, statementsOf } from './values/statements.js';
export { expr, part, stmt } from './tags.js';
export { slotOf } from './values/slots.js';
export { errorInText, pluginsFor } from './syntax/parse.js';
