import { JsonError } from './error.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- Callbacks know the shape of their own data. */

/** A step in the path of `items` or `entries` that takes every member of an array or an object. */
export const each: unique symbol = Symbol.for('jswright.each');

/** Keys and indexes that lead from the root of a document. */
type Path = readonly (string | number | typeof each)[];

/** The container whose members a stream yields, and the option that chose it. */
export interface StreamTarget {
  option: 'items' | 'entries';
  path: Path;
}

/** How the instances of one class are written as `("Name")[…]`, and read back. */
export interface JsonTag<T = any> {
  /** The class. A subclass needs a tag of its own. */
  class: abstract new (...args: any[]) => T;
  /** Returns the values that stand for an instance. */
  freeze: (instance: T) => readonly unknown[];
  /** Builds an instance from those values. */
  thaw: (...values: any[]) => T;
}

/** The options of every JSON function. Each ignores those that belong to the other direction. */
export interface JsonOptions {
  /** Escape every character above U+007F. */
  ascii?: boolean;
  /** Escape every character above U+00FF. */
  latin1?: boolean;
  /** Make `JsonCodec#encode` return bytes. The functions have `encodeBytes` for that. */
  utf8?: boolean;
  /** The default for `indent`, `spaceBefore` and `spaceAfter`. */
  pretty?: boolean;
  /** Write one member a line, and a final newline. `true` means three spaces a level. */
  indent?: boolean | number;
  /** Write a space before each colon. */
  spaceBefore?: boolean;
  /** Write a space after each colon, and after each comma that ends no line. */
  spaceAfter?: boolean;
  /** Sort keys by code point. */
  canonical?: boolean;
  /** Write the canonical form of RFC 8785, for hashing and signing. */
  rfc8785?: boolean;
  /** Escape what could end or upset a script tag. */
  scriptSafe?: boolean;
  /** Write `null` for a function, a symbol or `undefined`. */
  allowUnknown?: boolean;
  /** Write `null` for a class instance that nothing converts. */
  allowBlessed?: boolean;
  /** Write what an object's `toJSON` returns. */
  convertBlessed?: boolean;
  /** Write and read the classes in `tags` as `("Name")[…]`, which is not standard JSON. */
  allowTags?: boolean;
  /** The only classes that `allowTags` knows, by tag name. */
  tags?: Readonly<Record<string, JsonTag>>;
  /** Allow a top-level value that is neither an array nor an object. Default: true. */
  allowNonref?: boolean;
  /** Refuse what RFC 7493 (I-JSON) rules out. */
  iJson?: boolean;
  /** How many arrays and objects may be open at once. Default: 512. */
  maxDepth?: number;
  /** The most bytes to decode; in a stream, for each value. Default: 0, which means no limit. */
  maxSize?: number;
  /** Accept trailing commas, comments, and tabs in strings. */
  relaxed?: boolean;
  /** Integers beyond 2^53 − 1 become bigints (`auto`), strings or doubles; `exact` makes every number a JsonNumber. */
  numbers?: 'auto' | 'string' | 'double' | 'exact';
  /** Whether a repeated key replaces the earlier value (the default) or is refused. */
  duplicateKeys?: 'last' | 'error';
  /** What `false` and `true` decode to. */
  booleanValues?: readonly [forFalse: unknown, forTrue: unknown];
  /** Replaces each decoded object, innermost first. Returning `undefined` keeps the object. */
  filterJsonObject?: (object: any) => unknown;
  /** Replaces an object whose only key is listed here. It runs before `filterJsonObject`. */
  filterJsonSingleKeyObject?: Readonly<Record<string, (value: any) => unknown>>;
  /** Copy decoded strings, so that none keeps the input in memory. */
  shrink?: boolean;
  /** List the keys of objects in the input's order, even those such as "2" that JavaScript puts first. */
  keepOrder?: boolean;
  /** In a stream, yield the items of an array: `true` for the root, or the keys that lead to it. */
  items?: boolean | Path;
  /** In a stream, yield the members of an object as `[key, value]`: `true` for the root, or the keys that lead to it. */
  entries?: boolean | Path;
}

type Rule = readonly [wanted: string, accepts: (value: any) => boolean];

const isCount = (value: any): boolean => Number.isInteger(value) && value >= 0;
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isTable = (value: any, accepts: Rule[1]): boolean =>
  Object.prototype.toString.call(value) === '[object Object]' && Object.values(value).every(accepts);
const oneOf = (...words: string[]): Rule => [
  `one of '${words.join("', '")}'`,
  (value) => words.includes(value),
];

const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];
const LIMIT: Rule = ['a whole number from 0, or Infinity', (value) => isCount(value) || value === Infinity];
const PATH: Rule = [
  'true, false or an array of keys, indexes and each',
  (value) =>
    typeof value === 'boolean' ||
    (Array.isArray(value) &&
      [...value].every((step) => typeof step === 'string' || step === each || isCount(step))),
];

const RULES: Record<keyof JsonOptions, Rule> = {
  ascii: FLAG,
  latin1: FLAG,
  utf8: FLAG,
  pretty: FLAG,
  indent: [
    'true, false or a whole number from 0 to 100',
    (value) => typeof value === 'boolean' || (isCount(value) && value <= 100),
  ],
  spaceBefore: FLAG,
  spaceAfter: FLAG,
  canonical: FLAG,
  rfc8785: FLAG,
  scriptSafe: FLAG,
  allowUnknown: FLAG,
  allowBlessed: FLAG,
  convertBlessed: FLAG,
  allowTags: FLAG,
  tags: [
    'an object of { class, freeze, thaw } entries',
    (value) => isTable(value, (tag) => [tag?.class, tag?.freeze, tag?.thaw].every(isFunction)),
  ],
  allowNonref: FLAG,
  iJson: FLAG,
  maxDepth: LIMIT,
  maxSize: LIMIT,
  relaxed: FLAG,
  numbers: oneOf('auto', 'string', 'double', 'exact'),
  duplicateKeys: oneOf('last', 'error'),
  booleanValues: ['an array [forFalse, forTrue]', (value) => Array.isArray(value) && value.length === 2],
  filterJsonObject: ['a function', isFunction],
  filterJsonSingleKeyObject: ['an object of functions', (value) => isTable(value, isFunction)],
  shrink: FLAG,
  keepOrder: FLAG,
  items: PATH,
  entries: PATH,
};

/** Refuses a misspelt or mistyped option, which would otherwise switch a check off unnoticed. */
export function checkOptions(options: JsonOptions): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new JsonError('invalid-argument', 'The options must be an object.');
  }
  for (const name of Object.keys(options) as (keyof JsonOptions)[]) {
    if (!Object.hasOwn(RULES, name)) {
      throw new JsonError('invalid-argument', `There is no option ${JSON.stringify(name)}.`);
    }
    const rule = RULES[name];
    if (options[name] !== undefined && !rule[1](options[name])) {
      throw new JsonError('invalid-argument', `The option ${name} must be ${rule[0]}.`);
    }
  }
}

export type DecodeSettings = Readonly<ReturnType<typeof decodeSettings>>;
export type EncodeSettings = Readonly<ReturnType<typeof encodeSettings>>;

const DEFAULT_DEPTH = 512;

/** Undefined unless `allowTags` is on. */
const tagsIn = ({ allowTags, tags = {} }: JsonOptions): JsonOptions['tags'] => (allowTags ? tags : undefined);

function targetIn({ items, entries }: JsonOptions): StreamTarget | undefined {
  if (items && entries)
    throw new JsonError(
      'invalid-argument',
      'A stream yields items or entries, so set only one of those options.',
    );
  const path = items || entries;
  return path ? { option: items ? 'items' : 'entries', path: path === true ? [] : [...path] } : undefined;
}

/** What decoding needs of the options: checked, and with the defaults filled in. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- DecodeSettings is inferred from it
export function decodeSettings(options: JsonOptions) {
  checkOptions(options);
  const { iJson = false, keepOrder = false, numbers = 'auto', booleanValues: booleans } = options;
  const { filterJsonObject: filter, filterJsonSingleKeyObject: keyFilters } = options;
  const uniqueKeys = iJson || options.duplicateKeys === 'error';
  return {
    allowNonref: options.allowNonref ?? true,
    maxDepth: options.maxDepth ?? DEFAULT_DEPTH,
    maxSize: options.maxSize || Infinity,
    relaxed: options.relaxed ?? false,
    shrink: options.shrink ?? false,
    tags: tagsIn(options),
    target: targetIn(options),
    iJson,
    keepOrder,
    numbers,
    booleans,
    filter,
    keyFilters,
    uniqueKeys,
    /** Whether JSON.parse gives the right result for a standard text with ordinary numbers. */
    native: !(uniqueKeys || keepOrder || numbers === 'exact' || booleans || filter || keyFilters),
  };
}

/** The same for encoding. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- EncodeSettings is inferred from it
export function encodeSettings(options: JsonOptions) {
  checkOptions(options);
  const { pretty = false, indent = pretty, spaceBefore = pretty, spaceAfter = pretty } = options;
  const { ascii = false, latin1 = false, scriptSafe = false, rfc8785 = false } = options;
  const hasLayout = Boolean(indent) || spaceBefore || spaceAfter;
  if (rfc8785 && (hasLayout || ascii || latin1 || scriptSafe || options.allowTags)) {
    const reason = 'rfc8785 fixes every byte of the output, so it excludes layout, escaping and allowTags.';
    throw new JsonError('invalid-argument', reason);
  }
  return {
    allowNonref: options.allowNonref ?? true,
    maxDepth: options.maxDepth ?? DEFAULT_DEPTH,
    iJson: options.iJson ?? false,
    canonical: rfc8785 || (options.canonical ?? false),
    allowUnknown: options.allowUnknown ?? false,
    allowBlessed: options.allowBlessed ?? false,
    convertBlessed: options.convertBlessed ?? false,
    tags: tagsIn(options),
    /** One level of indentation, or nothing for a single line. */
    indent: indent ? ' '.repeat(indent === true ? 3 : indent) : '',
    colon: (spaceBefore ? ' :' : ':') + (spaceAfter ? ' ' : ''),
    spaceAfter,
    hasLayout,
    ascii,
    latin1,
    scriptSafe,
    rfc8785,
  };
}
