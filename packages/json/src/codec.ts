import { decode, decodePrefix } from './decode/decode.js';
import { encode, encodeBytes } from './encode/encode.js';
import { checkOptions, type JsonOptions } from './options.js';
import { type Chunks, decodeStream } from './stream/stream.js';

type KeyFilters = NonNullable<JsonOptions['filterJsonSingleKeyObject']>;

/**
 * Options gathered by chained calls, as in JSON::XS: `new JsonCodec().ascii().pretty().encode(x)`.
 * Each call changes this codec and returns it.
 */
export class JsonCodec<Output extends string | Uint8Array = string> {
  #options: Readonly<JsonOptions> = {};

  constructor(options: JsonOptions = {}) {
    this.#set(options);
  }

  /** The options that have been set. Every JSON function takes them, and so does IncrementalParser. */
  get options(): Readonly<JsonOptions> {
    return this.#options;
  }

  /** Encodes a value: as a string, or under `utf8` as bytes. */
  encode(value: unknown): Output {
    return (this.#options.utf8 ? encodeBytes : encode)(value, this.#options) as Output;
  }

  /** Decodes one JSON text. */
  decode(input: string | Uint8Array): unknown {
    return decode(input, this.#options);
  }

  /** Decodes the value at the start of the input, and says how much input it took. */
  decodePrefix(input: string | Uint8Array): [value: unknown, length: number] {
    return decodePrefix(input, this.#options);
  }

  /** Decodes the values in a stream of chunks. */
  decodeStream(chunks: Chunks): AsyncGenerator<unknown, void> {
    return decodeStream(chunks, this.#options);
  }

  /** Makes `encode` return UTF-8 bytes. */
  utf8(enable?: true): JsonCodec<Uint8Array>;
  utf8(enable: false): JsonCodec<string>;
  utf8(enable: boolean): JsonCodec<string | Uint8Array>;
  utf8(enable = true): JsonCodec<string | Uint8Array> {
    return this.#set({ utf8: enable });
  }

  /** Switches `indent`, `spaceBefore` and `spaceAfter` together. A chosen width of indent is kept. */
  pretty(enable = true): this {
    const indent = enable && (this.#options.indent || true);
    return this.#set({ pretty: enable, indent, spaceBefore: enable, spaceAfter: enable });
  }

  /** Writes one member a line, indented by three spaces or by this many. */
  indent(width: boolean | number = true): this {
    return this.#set({ indent: width });
  }

  /** Escapes every character above U+007F. */
  ascii(enable = true): this {
    return this.#set({ ascii: enable });
  }

  /** Escapes every character above U+00FF. */
  latin1(enable = true): this {
    return this.#set({ latin1: enable });
  }

  /** Writes a space before each colon. */
  spaceBefore(enable = true): this {
    return this.#set({ spaceBefore: enable });
  }

  /** Writes a space after each colon, and after each comma that ends no line. */
  spaceAfter(enable = true): this {
    return this.#set({ spaceAfter: enable });
  }

  /** Sorts keys by code point. */
  canonical(enable = true): this {
    return this.#set({ canonical: enable });
  }

  /** Writes the canonical form of RFC 8785. */
  rfc8785(enable = true): this {
    return this.#set({ rfc8785: enable });
  }

  /** Escapes what could end or upset a script tag. */
  scriptSafe(enable = true): this {
    return this.#set({ scriptSafe: enable });
  }

  /** Writes `null` for a function, a symbol or `undefined`. */
  allowUnknown(enable = true): this {
    return this.#set({ allowUnknown: enable });
  }

  /** Writes `null` for a class instance that nothing converts. */
  allowBlessed(enable = true): this {
    return this.#set({ allowBlessed: enable });
  }

  /** Writes what an object's `toJSON` returns. */
  convertBlessed(enable = true): this {
    return this.#set({ convertBlessed: enable });
  }

  /** Writes and reads the classes in `tags` as tagged values. */
  allowTags(enable = true): this {
    return this.#set({ allowTags: enable });
  }

  /** Allows a top-level value that is neither an array nor an object, as it does by default. */
  allowNonref(enable = true): this {
    return this.#set({ allowNonref: enable });
  }

  /** Refuses what RFC 7493 rules out. */
  iJson(enable = true): this {
    return this.#set({ iJson: enable });
  }

  /** Accepts trailing commas, comments, and tabs in strings. */
  relaxed(enable = true): this {
    return this.#set({ relaxed: enable });
  }

  /** Copies decoded strings, so that none keeps the input in memory. */
  shrink(enable = true): this {
    return this.#set({ shrink: enable });
  }

  /** Lists the keys of decoded objects in the input's order. */
  keepOrder(enable = true): this {
    return this.#set({ keepOrder: enable });
  }

  /** Lists the classes that `allowTags` knows. */
  tags(tags?: JsonOptions['tags']): this {
    return this.#set({ tags });
  }

  /** Limits nesting. Without an argument there is no limit. */
  maxDepth(levels = Infinity): this {
    return this.#set({ maxDepth: levels });
  }

  /** Limits the bytes to decode. Without an argument there is no limit. */
  maxSize(bytes = 0): this {
    return this.#set({ maxSize: bytes });
  }

  /** Chooses what numbers decode to. */
  numbers(mode?: JsonOptions['numbers']): this {
    return this.#set({ numbers: mode });
  }

  /** Chooses whether a repeated key wins or is refused. */
  duplicateKeys(mode?: JsonOptions['duplicateKeys']): this {
    return this.#set({ duplicateKeys: mode });
  }

  /** Makes `decodeStream` yield the items of the root array, or of the array at this path. */
  items(path: JsonOptions['items'] = true): this {
    return this.#set({ items: path });
  }

  /** Makes `decodeStream` yield `[key, value]` for each member of the root object, or of the object at this path. */
  entries(path: JsonOptions['entries'] = true): this {
    return this.#set({ entries: path });
  }

  /** Chooses what `false` and `true` decode to. Without arguments they are themselves again. */
  booleanValues(values?: JsonOptions['booleanValues']): this;
  booleanValues(forFalse: unknown, forTrue: unknown): this;
  booleanValues(...values: unknown[]): this {
    return this.#set({
      booleanValues: (values.length > 1 ? values : values[0]) as JsonOptions['booleanValues'],
    });
  }

  /** Sets the filter for decoded objects, or without an argument removes it. */
  filterJsonObject(filter?: JsonOptions['filterJsonObject']): this {
    return this.#set({ filterJsonObject: filter });
  }

  /** Sets the filter for one key, or without a filter removes it. An object replaces the filters of all keys. */
  filterJsonSingleKeyObject(key: string, filter?: KeyFilters[string]): this;
  filterJsonSingleKeyObject(filters?: KeyFilters): this;
  filterJsonSingleKeyObject(key?: string | KeyFilters, filter?: KeyFilters[string]): this {
    if (typeof key !== 'string') return this.#set({ filterJsonSingleKeyObject: key });
    const { [key]: _, ...others } = this.#options.filterJsonSingleKeyObject ?? {};
    return this.#set({
      filterJsonSingleKeyObject: filter === undefined ? others : { ...others, [key]: filter },
    });
  }

  #set(changes: JsonOptions): this {
    checkOptions(changes);
    this.#options = Object.freeze({ ...this.#options, ...changes });
    return this;
  }
}
