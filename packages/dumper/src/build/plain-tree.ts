// A short cut for the most common value: a tree that JSON could say exactly. It is checked and written
// in one pass, which makes no items. At the first doubt the full analysis takes over, and gives the
// same output.
import type * as t from '@babel/types';
import { escapeJson, n } from '@jswright/core';
import { Char, TextBuffer } from '@jswright/json/text-buffer';
import type { Primitive } from '../kinds/item.js';
import { JSON_THRESHOLD } from '../limits.js';
import { isJsonKey, isJsonPrimitive, jsonParseOf, usesJson } from './json-parse.js';
import { elementOf, propertyOf, showsBuiltIn, TreeCheck } from '../read/tree-check.js';
import type { DumpOptions } from '../options.js';
import type { Leaves } from './leaves.js';
import { primitive } from '../kinds/primitives.js';

const { OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT, COMMA, COLON } = Char;

/** Makes a literal. It gives up on a value that is not plain, or that holds as many values as its limit. */
class Literal {
  readonly #check: TreeCheck;
  readonly #leaves: Leaves;
  #left: number;

  constructor(check: TreeCheck, leaves: Leaves, limit: number) {
    this.#leaves = leaves;
    this.#check = check;
    this.#left = limit;
  }

  get isOverLimit(): boolean {
    return this.#left <= 0;
  }

  make(value: unknown, depth: number): t.Expression | undefined {
    if (typeof value === 'string') return this.#leaves.string(this.#check.weigh(value));
    if (typeof value === 'number') return isJsonPrimitive(value) ? this.#leaves.number(value) : undefined;
    if (typeof value !== 'object' || value === null)
      return isJsonPrimitive(value) ? primitive(value as Primitive) : undefined;
    const keys = this.#check.keysOf(value, depth);
    if (!keys || (this.#left -= keys.length) <= 0) return undefined;
    const isArray = Array.isArray(value);
    let mayGlance = depth === 0 && !isArray;
    const parts = new Array<t.Node>(keys.length);
    for (let at = 0; at < keys.length; at++) {
      const member = isArray ? elementOf(value, at) : propertyOf(value, keys[at]);
      if (mayGlance && typeof member === 'object' && member !== null) {
        if (showsBuiltIn(value, keys, at + 1)) return undefined;
        mayGlance = false;
      }
      const held = this.make(member, depth + 1);
      if (!held) return undefined;
      parts[at] = isArray ? held : this.#leaves.property(keys[at], held);
    }
    return isArray ? n.array(parts as t.Expression[]) : n.object(parts as t.ObjectProperty[]);
  }
}

/** Writes what JSON.stringify would. Each method says whether its value was plain. */
class Json {
  readonly #check: TreeCheck;
  readonly #buffer: TextBuffer;

  constructor(check: TreeCheck, buffer: TextBuffer) {
    this.#check = check;
    this.#buffer = buffer;
  }

  write(value: unknown, depth: number): boolean {
    if (typeof value === 'string') this.#buffer.string(this.#check.weigh(value));
    else if (typeof value === 'object' && value !== null) {
      const keys = this.#check.keysOf(value, depth);
      if (!keys) return false;
      return Array.isArray(value)
        ? this.#array(value, keys.length, depth + 1)
        : this.#object(value, keys, depth + 1);
    } else if (!isJsonPrimitive(value)) return false;
    else if (typeof value === 'number' && (value | 0) === value) this.#buffer.number(value);
    else this.#buffer.ascii(String(value));
    return true;
  }

  #array(array: unknown[], length: number, depth: number): boolean {
    const buffer = this.#buffer;
    buffer.byte(OPEN_ARRAY);
    for (let at = 0; at < length; at++) {
      if (at > 0) buffer.byte(COMMA);
      if (!this.write(elementOf(array, at), depth)) return false;
    }
    buffer.byte(CLOSE_ARRAY);
    return true;
  }

  #object(object: object, keys: string[], depth: number): boolean {
    const buffer = this.#buffer;
    buffer.byte(OPEN_OBJECT);
    for (let at = 0; at < keys.length; at++) {
      if (at > 0) buffer.byte(COMMA);
      const isVerbatim = buffer.string(keys[at]);
      if (!isVerbatim && !isJsonKey(keys[at])) return false;
      buffer.byte(COLON);
      if (!this.write(propertyOf(object, keys[at]), depth)) return false;
    }
    buffer.byte(CLOSE_OBJECT);
    return true;
  }
}

/** Escaping the text piece by piece spares joining it only to search it, which costs as much as writing it. */
function jsonNode(value: unknown, check: TreeCheck): t.Expression | undefined {
  check.restart();
  let escaped = '';
  const buffer = new TextBuffer((piece) => (escaped += escapeJson(piece)));
  const isPlain = new Json(check, buffer).write(value, 0);
  const text = buffer.end();
  return isPlain ? jsonParseOf(text, escaped) : undefined;
}

/** The expression for a value, if that is a plain tree and the options leave the short cut open. */
export function plainNode(value: unknown, options: DumpOptions, leaves: Leaves): t.Expression | undefined {
  const { replace, classes, descriptors, sortKeys, maxDepth } = options;
  if (replace !== undefined || classes !== undefined || descriptors || sortKeys || maxDepth !== undefined)
    return undefined;
  const check = new TreeCheck();
  const literal = new Literal(check, leaves, usesJson(options) ? JSON_THRESHOLD : Infinity);
  try {
    const node = literal.make(value, 0) ?? (literal.isOverLimit ? jsonNode(value, check) : undefined);
    return node && check.isTree() ? node : undefined;
  } catch {
    // A proxy threw, or the text is too long. The analysis will meet the same, and explain it.
    return undefined;
  }
}
