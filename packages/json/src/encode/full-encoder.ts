// The full encoder, for the options and values that the plain one cannot serve, and to say what is
// wrong and where. Open containers are on a list rather than on the call stack, so any depth works.
import { NOT_I_JSON } from '../characters.js';
import { JsonError, type JsonErrorCode } from '../error.js';
import { sortKeys } from './sort-keys.js';
import { canonicalText, doubleText, fitsIJson, jsonNumberText } from '../number.js';
import type { EncodeSettings } from '../options.js';
import { hasToJson, isBare } from './plain-encoder.js';
import { isRawJson } from './raw-json.js';

/** A toJSON that keeps returning objects with a toJSON is given up after this many. */
const MAX_CONVERSIONS = 100;
/** Keys repeat, so their text is remembered; but not without bound, as they may all differ. */
const MAX_REMEMBERED_KEYS = 4096;
const BLOCK_LENGTH = 2 ** 14;
const NEEDS_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;
const LONE_SURROGATE = /\p{Surrogate}/u;
const BOXES = [String, Number, Boolean, BigInt];

interface Frame {
  /** The value as the user has it, before toJSON or freeze. */
  readonly source: object;
  readonly container: Readonly<Record<string | number, unknown>>;
  /** Undefined for an array. */
  readonly keys: string[] | undefined;
  readonly length: number;
  /** What goes before the first member, before each later one, and before the closing bracket. */
  readonly first: string;
  readonly comma: string;
  readonly last: string;
  /** The line break and indentation at the level of the members. */
  readonly newline: string;
  /** The member being written. */
  index: number;
  empty: boolean;
}

export class FullEncoder {
  readonly #settings: EncodeSettings;
  readonly #stack: Frame[] = [];
  readonly #labels = new Map<string, string>();
  /** The line break and indentation for the value being written. */
  #newline: string;

  constructor(settings: EncodeSettings) {
    this.#settings = settings;
    this.#newline = settings.indent ? '\n' : '';
  }

  write(root: unknown): string {
    const stack = this.#stack;
    let done = '';
    let block = this.#start(root);
    while (stack.length > 0) {
      const frame = stack[stack.length - 1];
      const index = ++frame.index;
      if (index === frame.length) {
        if (!frame.empty) block += frame.last;
        block += frame.keys ? '}' : ']';
        stack.pop();
        continue;
      }
      const key = frame.keys?.[index];
      const value = key === undefined ? frame.container[index] : frame.container[key];
      if (value === undefined && key !== undefined) continue;
      this.#newline = frame.newline;
      block += frame.empty ? frame.first : frame.comma;
      frame.empty = false;
      if (key !== undefined) block += this.#labels.get(key) ?? this.#label(key);
      block += this.#start(value);
      if (block.length > BLOCK_LENGTH) {
        // Reading a character makes the engine join the block's many pieces while they are cheap to free.
        block.charCodeAt(0);
        done += block;
        block = '';
      }
    }
    return done + block;
  }

  /** The whole text of a scalar, or the opening of a container, which goes on the stack. */
  #start(value: unknown, source?: object, conversions = 0): string {
    if (typeof value === 'string') return this.#string(value);
    if (typeof value === 'number') return this.#number(value);
    if (typeof value === 'boolean') return value ? 'true' : 'false';
    if (typeof value === 'bigint') return this.#exactNumber(String(value));
    if (value === null) return 'null';
    if (typeof value !== 'object') return this.#unknown(value);

    const converts = this.#settings.convertBlessed && hasToJson(value);
    const bare = isBare(value);
    if (bare && !converts) return this.#open(value, source ?? value);
    const text = bare ? undefined : this.#special(value, source ?? value);
    if (text !== undefined) return text;
    if (!converts) return this.#instance(value);
    if (conversions === MAX_CONVERSIONS) throw this.#error('circular', 'toJSON never returns plain data.');
    const parent = this.#stack.at(-1);
    return this.#start(value.toJSON(parent ? String(keyOf(parent)) : ''), source ?? value, conversions + 1);
  }

  #open(container: object, source: object, tagged = false): string {
    const { maxDepth, indent, comma, canonical, rfc8785 } = this.#settings;
    const depth = this.#stack.length;
    // One ancestor, at a power of two, is enough to notice a cycle within a few turns (Brent).
    if (
      depth >= maxDepth ||
      (depth > 0 && this.#stack[(1 << (31 - Math.clz32(depth))) - 1].source === source)
    ) {
      throw this.#nestingError(source);
    }
    const keys = Array.isArray(container) ? undefined : Object.keys(container);
    if (keys && canonical) sortKeys(keys, !rfc8785);
    // JSON::XS lays out what a tagged value holds, but not the list itself.
    const newline = tagged ? this.#newline : this.#newline + indent;
    this.#stack.push({
      source,
      container: container as Frame['container'],
      keys,
      length: (keys ?? (container as unknown[])).length,
      first: tagged ? '' : newline,
      comma: tagged ? ',' : comma + newline,
      last: tagged ? '' : this.#newline,
      newline,
      index: -1,
      empty: true,
    });
    return keys ? '{' : '[';
  }

  /** Starts an instance that JSON has a form for: raw JSON, a JsonNumber, a tagged value or a boxed primitive. */
  #special(value: object, source: object): string | undefined {
    if (isRawJson(value)) return this.#raw(value.rawJSON);
    const number = jsonNumberText(value);
    if (number !== undefined) return this.#exactNumber(number);
    const prototype = Object.getPrototypeOf(value);
    for (const [name, tag] of Object.entries(this.#settings.tags ?? {})) {
      if (tag.class.prototype !== prototype) continue;
      const values = tag.freeze(value);
      if (Array.isArray(values)) return `(${this.#string(name)})${this.#open(values, source, true)}`;
      throw this.#error('unsupported-value', `The freeze of the tag ${name} must return an array.`);
    }
    const primitive = unbox(value);
    return primitive === undefined ? undefined : this.#start(primitive);
  }

  /** The text is kept, but held to the options as its value would be. */
  #raw(text: string): string {
    const value: unknown = JSON.parse(text);
    if (typeof value === 'number') return this.#exactNumber(text);
    const usual = this.#start(value);
    // UTF-8 cannot hold a lone surrogate that is not escaped.
    return this.#settings.rfc8785 || LONE_SURROGATE.test(text) ? usual : text;
  }

  #instance(value: object): string {
    if (this.#settings.allowBlessed) return 'null';
    const name = Object.getPrototypeOf(value).constructor?.name;
    const what = name && name !== 'Object' ? `an instance of ${name}` : 'an object with its own prototype';
    const remedy = hasToJson(value)
      ? 'Set convertBlessed to call its toJSON.'
      : 'Convert it to plain data, or list its class in tags and set allowTags.';
    throw this.#error('unsupported-value', `Cannot encode ${what}. ${remedy}`);
  }

  #unknown(value: unknown): string {
    if (this.#settings.allowUnknown) return 'null';
    const what = value === undefined ? 'undefined' : `a ${typeof value}`;
    const parent = this.#stack.at(-1);
    const remedy =
      typeof value === 'function' && parent && keyOf(parent) === 'toJSON'
        ? 'Set convertBlessed to call it.'
        : 'Remove it, or set allowUnknown to write null.';
    throw this.#error('unsupported-value', `Cannot encode ${what}. ${remedy}`);
  }

  #label(key: string): string {
    const label = this.#string(key) + this.#settings.colon;
    if (this.#labels.size < MAX_REMEMBERED_KEYS) this.#labels.set(key, label);
    return label;
  }

  #string(value: string): string {
    if (this.#settings.iJson && NOT_I_JSON.test(value)) {
      throw this.#error('invalid-character', 'I-JSON allows no lone surrogate or noncharacter in a string.');
    }
    if (!NEEDS_ESCAPE.test(value)) return `"${value}"`;
    if (this.#settings.rfc8785 && LONE_SURROGATE.test(value)) {
      throw this.#error('invalid-character', 'RFC 8785 allows no lone surrogate in a string.');
    }
    return JSON.stringify(value);
  }

  #number(value: number): string {
    if (Number.isFinite(value)) return this.#settings.rfc8785 ? String(value) : doubleText(value);
    throw this.#error('unsupported-value', `Cannot encode ${value}. Replace it with null or a string.`);
  }

  #exactNumber(text: string): string {
    const { iJson, rfc8785 } = this.#settings;
    const written = rfc8785 ? canonicalText(text) : text;
    if (written !== undefined && (!iJson || fitsIJson(text))) return written;
    const standard = iJson ? 'I-JSON' : 'RFC 8785';
    throw this.#error('number-range', `${standard} allows no number beyond a double. Pass it as a string.`);
  }

  #nestingError(source: object): JsonError {
    const seen = new Set<object>();
    for (const ancestor of [...this.#stack.map((frame) => frame.source), source]) {
      if (seen.has(ancestor))
        return this.#error('circular', 'Cannot encode a circular reference.', seen.size);
      seen.add(ancestor);
    }
    return this.#error('too-deep', `The nesting is deeper than maxDepth (${this.#settings.maxDepth}).`);
  }

  #error(code: JsonErrorCode, reason: string, depth = this.#stack.length): JsonError {
    const steps = this.#stack.slice(0, depth).map((frame) => {
      const key = keyOf(frame);
      return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`;
    });
    return new JsonError(code, reason, { path: `value${steps.join('')}` });
  }
}

function keyOf({ keys, index }: Frame): string | number {
  return keys ? keys[index] : index;
}

/** The primitive in a box from any realm. */
function unbox(value: object): unknown {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  const box = BOXES.find(({ name }) => name === tag);
  try {
    return box && Reflect.apply(box.prototype.valueOf, value, []);
  } catch {
    // Any object can claim such a tag.
    return undefined;
  }
}
