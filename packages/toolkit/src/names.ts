export { ident, imported, type ImportOptions, unique } from '@jswright/core';
