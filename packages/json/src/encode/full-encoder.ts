// The full encoder, for the options and values that the plain one cannot serve, and to say what is
// wrong and where. Open containers are on a list rather than on the call stack, so any depth works.
import * as Char from '../characters.js';
import { JsonError, type JsonErrorCode } from '../error.js';
import { canonicalText, fitsIJson, jsonNumberText } from '../number.js';
import type { EncodeSettings } from '../options.js';
import { hasToJson, isBare, isRawJson, unbox } from './objects.js';
import { sortKeys } from './sort-keys.js';
import { TextBuffer } from './text-buffer.js';

/** A toJSON that keeps returning objects with a toJSON is given up after this many. */
const MAX_CONVERSIONS = 100;
const LONE_SURROGATE = /\p{Surrogate}/u;

interface Frame {
  readonly parent: Frame | undefined;
  /** The value as the user has it, before toJSON or freeze. */
  readonly source: object;
  /** The source of the nearest frame whose depth is a power of two. Meeting it again finds a cycle early (Brent). */
  readonly landmark: object;
  readonly container: Readonly<Record<string | number, unknown>>;
  /** Undefined for an array. */
  readonly keys: string[] | undefined;
  readonly length: number;
  /** JSON::XS lays out what a tagged value holds, but not the list itself. */
  readonly isLaidOut: boolean;
  /** The member being written. */
  index: number;
  isEmpty: boolean;
}

export class FullEncoder {
  readonly #settings: EncodeSettings;
  readonly #buffer = new TextBuffer();
  #frame: Frame | undefined;
  #depth = 0;
  /** How many of the open containers are laid out. */
  #level = 0;

  constructor(settings: EncodeSettings) {
    this.#settings = settings;
  }

  write(root: unknown): string {
    this.#value(root);
    while (this.#frame) this.#members(this.#frame);
    return this.#buffer.end();
  }

  /** Goes on with a container, up to its end or to a member that opens another. */
  #members(frame: Frame): void {
    const { container, keys, length, isLaidOut } = frame;
    const buffer = this.#buffer;
    for (let index; (index = ++frame.index) < length;) {
      const value = keys ? container[keys[index]] : container[index];
      if (keys && value === undefined) continue;
      if (!frame.isEmpty) buffer.byte(Char.COMMA);
      if (isLaidOut) buffer.gap(this.#settings, this.#level, !frame.isEmpty);
      frame.isEmpty = false;
      if (keys) {
        this.#string(keys[index]);
        buffer.ascii(this.#settings.colon);
      }
      this.#value(value);
      if (this.#frame !== frame) return;
    }
    if (isLaidOut) this.#level--;
    if (isLaidOut && !frame.isEmpty) buffer.gap(this.#settings, this.#level, false);
    buffer.byte(keys ? Char.CLOSE_OBJECT : Char.CLOSE_ARRAY);
    this.#frame = frame.parent;
    this.#depth--;
  }

  /** Writes a scalar, or opens a container. */
  #value(value: unknown): void {
    if (typeof value === 'string') this.#string(value);
    else if (typeof value === 'number') this.#number(value);
    else if (typeof value === 'object' && value !== null) this.#object(value, value, 0);
    else if (value === null || typeof value === 'boolean') this.#buffer.ascii(String(value));
    else if (typeof value === 'bigint') this.#buffer.ascii(this.#exactNumber(String(value)));
    else this.#unknown(value);
  }

  #object(value: object, source: object, conversions: number): void {
    const converts = this.#settings.convertBlessed && hasToJson(value);
    const bare = isBare(value);
    if (bare && !converts) return this.#open(value, source, true);
    if (!bare && this.#special(value, source)) return;
    if (!converts) return this.#instance(value);
    if (conversions === MAX_CONVERSIONS) throw this.#error('circular', 'toJSON never returns plain data.');
    const converted = value.toJSON(this.#frame ? String(currentKey(this.#frame)) : '');
    if (typeof converted === 'object' && converted !== null) this.#object(converted, source, conversions + 1);
    else this.#value(converted);
  }

  #open(container: object, source: object, isLaidOut: boolean): void {
    const { maxDepth, canonical, rfc8785 } = this.#settings;
    const parent = this.#frame;
    const depth = this.#depth++;
    if (depth >= maxDepth || parent?.landmark === source) throw this.#nestingError(source);
    const keys = Array.isArray(container) ? undefined : Object.keys(container);
    if (keys && canonical) sortKeys(keys, !rfc8785);
    if (isLaidOut) this.#level++;
    this.#buffer.byte(keys ? Char.OPEN_OBJECT : Char.OPEN_ARRAY);
    this.#frame = {
      parent,
      source,
      landmark: depth & (depth + 1) ? parent!.landmark : source,
      container: container as Frame['container'],
      keys,
      length: keys ? keys.length : (container as unknown[]).length,
      isLaidOut,
      index: -1,
      isEmpty: true,
    };
  }

  /** Writes an instance if JSON has a form for it: raw JSON, a JsonNumber, a tagged value or a boxed primitive. */
  #special(value: object, source: object): boolean {
    const number = jsonNumberText(value);
    if (number !== undefined) this.#buffer.ascii(this.#exactNumber(number));
    else if (isRawJson(value)) this.#raw(value.rawJSON);
    else if (!this.#tagged(value, source)) {
      const primitive = unbox(value);
      if (primitive === undefined) return false;
      this.#value(primitive);
    }
    return true;
  }

  #tagged(value: object, source: object): boolean {
    const prototype = Object.getPrototypeOf(value);
    for (const [name, tag] of Object.entries(this.#settings.tags ?? {})) {
      if (tag.class.prototype !== prototype) continue;
      const values = tag.freeze(value);
      if (!Array.isArray(values))
        throw this.#error('unsupported-value', `The freeze of the tag ${name} must return an array.`);
      this.#buffer.byte(Char.OPEN_TAG);
      this.#string(name);
      this.#buffer.byte(Char.CLOSE_TAG);
      this.#open(values, source, false);
      return true;
    }
    return false;
  }

  /** The text is kept, but held to the options as its value would be. */
  #raw(text: string): void {
    const value: unknown = JSON.parse(text);
    if (typeof value === 'number') return this.#buffer.ascii(this.#exactNumber(text));
    // UTF-8 cannot hold a lone surrogate that is not escaped.
    if (this.#settings.rfc8785 || LONE_SURROGATE.test(text)) return this.#value(value);
    if (typeof value === 'string') this.#checkString(value);
    this.#buffer.text(text);
  }

  #instance(value: object): void {
    if (this.#settings.allowBlessed) return this.#value(null);
    const name = Object.getPrototypeOf(value).constructor?.name;
    const what = name && name !== 'Object' ? `an instance of ${name}` : 'an object with its own prototype';
    const remedy = hasToJson(value)
      ? 'Set convertBlessed to call its toJSON.'
      : 'Convert it to plain data, or list its class in tags and set allowTags.';
    throw this.#error('unsupported-value', `Cannot encode ${what}. ${remedy}`);
  }

  #unknown(value: unknown): void {
    if (this.#settings.allowUnknown) return this.#value(null);
    const what = value === undefined ? 'undefined' : `a ${typeof value}`;
    const remedy =
      typeof value === 'function' && this.#frame && currentKey(this.#frame) === 'toJSON'
        ? 'Set convertBlessed to call it.'
        : 'Remove it, or set allowUnknown to write null.';
    throw this.#error('unsupported-value', `Cannot encode ${what}. ${remedy}`);
  }

  #string(value: string): void {
    this.#checkString(value);
    this.#buffer.string(value);
  }

  #checkString(value: string): void {
    if (this.#settings.iJson && Char.NOT_I_JSON.test(value))
      throw this.#error('invalid-character', 'I-JSON allows no lone surrogate or noncharacter in a string.');
    if (this.#settings.rfc8785 && LONE_SURROGATE.test(value))
      throw this.#error('invalid-character', 'RFC 8785 allows no lone surrogate in a string.');
  }

  #number(value: number): void {
    if (!Number.isFinite(value))
      throw this.#error('unsupported-value', `Cannot encode ${value}. Replace it with null or a string.`);
    if (this.#settings.rfc8785) this.#buffer.ascii(String(value));
    else this.#buffer.number(value);
  }

  #exactNumber(text: string): string {
    const { iJson, rfc8785 } = this.#settings;
    const written = rfc8785 ? canonicalText(text) : text;
    if (written !== undefined && (!iJson || fitsIJson(text))) return written;
    const standard = iJson ? 'I-JSON' : 'RFC 8785';
    throw this.#error('number-range', `${standard} allows no number beyond a double. Pass it as a string.`);
  }

  /** The open containers, from the root. */
  #frames(): Frame[] {
    const frames: Frame[] = [];
    for (let frame = this.#frame; frame; frame = frame.parent) frames.push(frame);
    return frames.reverse();
  }

  #nestingError(source: object): JsonError {
    const seen = new Set<object>();
    for (const ancestor of [...this.#frames().map((frame) => frame.source), source]) {
      if (seen.has(ancestor))
        return this.#error('circular', 'Cannot encode a circular reference.', seen.size);
      seen.add(ancestor);
    }
    return this.#error('too-deep', `The nesting is deeper than maxDepth (${this.#settings.maxDepth}).`);
  }

  #error(code: JsonErrorCode, reason: string, depth?: number): JsonError {
    const steps = this.#frames().slice(0, depth).map(currentKey).map(pathStep);
    return new JsonError(code, reason, { path: `value${steps.join('')}` });
  }
}

const currentKey = ({ keys, index }: Frame): string | number => (keys ? keys[index] : index);

const pathStep = (key: string | number): string =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`;
