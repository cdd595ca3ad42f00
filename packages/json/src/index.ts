export { JsonCodec } from './codec.js';
export { decode, decodePrefix } from './decode.js';
export { encode, encodeBytes } from './encode.js';
export { JsonError, type JsonErrorCode } from './error.js';
export { IncrementalParser } from './incremental.js';
export { JsonNumber } from './number.js';
export type { JsonOptions, JsonTag } from './options.js';
export { decodeStream } from './stream.js';
