export { JsonCodec } from './codec.js';
export { decode, decodePrefix } from './decode/decode.js';
export { encode, encodeBytes } from './encode/encode.js';
export { JsonError, type JsonErrorCode } from './error.js';
export { IncrementalParser } from './stream/incremental.js';
export { JsonNumber } from './number.js';
export { each, type JsonOptions, type JsonTag } from './options.js';
export { decodeStream } from './stream/stream.js';
