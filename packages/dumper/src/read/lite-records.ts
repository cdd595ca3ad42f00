// Reads and checks the records of the LiteObject form.
import { describe, GenerationError, invalidArgument, MAX_ARGUMENTS } from '@jswright/core';
import { Analysis } from './analysis.js';
import { isDense } from './own-properties.js';
import { keyStep, type ValuePath } from './value-path.js';
import { isItem, type Item } from '../kinds/item.js';
import { ARRAY, constructorOf, isRecord } from '../kinds/table.js';
import type { ValueOptions } from '../options.js';

export interface Records {
  graph: Analysis;
  /** The array or object that holds the records. */
  root: Item;
  records: Item[];
  attributes: string[];
}

const isPlainRecord = (item: Item): boolean => isRecord(item) && !item.details.prototype;

function isList({ kind, keys, source, details }: Item): boolean {
  const named = keys.filter((key) => key !== 'length');
  return kind === ARRAY && !details.prototype && (keys.length === 0 || isDense(source as unknown[], named));
}

const typeName = ({ kind, details, source }: Item): string =>
  (details.prototype && constructorOf(Object.getPrototypeOf(source) as object)?.name) || kind.name;

function checkAttributes(attributes: unknown): asserts attributes is string[] | undefined {
  if (attributes === undefined) return;
  const areNames = Array.isArray(attributes) && [...attributes].every((name) => typeof name === 'string');
  if (areNames && new Set(attributes).size === attributes.length) return;
  throw invalidArgument('The option `attributes` must be an array of different strings.');
}

export function readRecords(
  data: unknown,
  options: ValueOptions & { attributes?: readonly string[]; undef?: unknown },
): Records {
  checkAttributes(options.attributes);
  const graph: Analysis = new Analysis(data, options, {
    root: 'data',
    recordKeys: options.attributes && new Set(options.attributes),
    undef: options.undef === undefined ? undefined : { value: options.undef },
  });
  const refuse = (where: ValuePath, message: (path: string) => string): never =>
    graph.fail(where, 'unsupported-value', message);

  const { root } = graph;
  if (!isItem(root) || !(isPlainRecord(root) || isList(root))) {
    const found = isItem(root) ? `this ${typeName(root)}` : describe(root);
    const wanted = 'an object of records, or an array of them without holes or named keys';
    return refuse({ parent: undefined, slot: 0 }, () => `\`data\` must be ${wanted}, not ${found}.`);
  }
  // With `descriptors`, an array's elements were read as properties, perhaps with its length.
  if (root.kind === ARRAY) [root.keys, root.values.length] = [[], (root.source as unknown[]).length];
  const records = root.values.map((record, slot) => {
    if (isItem(record) && isPlainRecord(record)) return record;
    const found = isItem(record) ? `of type ${typeName(record)}` : describe(record);
    return refuse(
      { parent: root, slot },
      (path) => `The record at ${path} is ${found}, not a plain object. Use jsdump() for such data.`,
    );
  });

  // A record comes back as an instance made from its attributes, so nothing can point at it.
  const replaced = new Set([root, ...records]);
  for (const item of graph.hasSharing ? graph.items : []) {
    item.values.forEach((value, slot) => {
      if (!isItem(value) || !replaced.has(value)) return;
      if (item === root && value.parent === root && value.slot === slot) return;
      const where = item === root && value.parent && value.parent !== root ? value : { parent: item, slot };
      refuse(
        where,
        (path) =>
          `${path} refers to ${value === root ? '`data` itself' : 'a record'}, which this form cannot keep. Refer to it by name, or use jsdump().`,
      );
    });
  }

  for (const item of replaced) {
    const symbol = item.keys.find((key) => typeof key === 'symbol');
    if (symbol)
      refuse(
        { parent: item.parent, slot: item.slot, next: keyStep(symbol) },
        (path) =>
          `The key at ${path} is a symbol, which this form cannot keep. Leave it out, or use jsdump().`,
      );
  }
  const attributes =
    options.attributes ?? [...new Set(records.flatMap(({ keys }) => keys as string[]))].sort();
  if (attributes.length > MAX_ARGUMENTS) {
    throw new GenerationError(
      'too-large',
      `A constructor takes at most ${MAX_ARGUMENTS} attributes, not ${attributes.length}. Use jsdump().`,
    );
  }
  return { graph, root, records, attributes };
}
