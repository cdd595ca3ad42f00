// Many records of one shape, such as rows with a Date in them, as columns of JSON and one function
// that makes a record from them:
//
//   (c => c[0].map((_, i) => ({ id: c[0][i], at: new Date(c[1][i]) })))(JSON.parse('[[1,2],[0,5]]'))
//
// That takes a few nodes where literals would take some dozens for each record.
import type * as t from '@babel/types';
import { n } from '@jswright/core';
import { isItem, type Item, type Value } from '../kinds/item.js';
import { isJsonPrimitive, isJsonShaped, jsonEntries, jsonParse, jsonSizeOf, snapshot } from './json-parse.js';
import { OBJECT } from '../kinds/table.js';

/** With fewer records, the function costs more than it saves. */
const MIN_RECORDS = 32;
const NEGATIVE_ZERO = Symbol();

/** Whether an item is made where it stands, and has nothing but its contents. */
const isBare = (value: Value): value is Item => isItem(value) && !value.handle && !value.needsFinalizing;

function areRecords(values: Value[]): values is Item[] {
  const [first] = values;
  if (!isBare(first) || first.kind !== OBJECT) return false;
  return values.every(
    (value) =>
      isBare(value) &&
      value.kind === OBJECT &&
      isJsonShaped(value) &&
      value.keys.length === first.keys.length &&
      value.keys.every((key, at) => key === first.keys[at]),
  );
}

/** The one argument from which an item's constructor makes it again, if JSON can say it. */
function hasJsonArgument({ kind, keys, values, details }: Item): boolean {
  if (keys.length > 0) return false;
  return kind.adder
    ? jsonSizeOf(values) >= 0
    : kind.isMadeFromState === true && isJsonPrimitive(details.state);
}

class Table {
  readonly #columns: unknown[][] = [];
  /** What JSON cannot say, each once. A column holds positions in this list. */
  readonly #others = new Map<Value, number>();

  #column(cells: unknown[]): t.Expression {
    const column = n.member(n.identifier('c'), n.number(this.#columns.push(cells) - 1));
    return n.member(column, n.identifier('i'));
  }

  /** Adds columns for these values, one from each record, and gives the expression that reads one back. */
  read(values: Value[]): t.Expression {
    if (jsonSizeOf(values) >= 0) return this.#column(values.map(snapshot));
    if (areRecords(values)) {
      const column = (slot: number): Value[] => values.map((record) => record.values[slot]);
      return n.object(values[0].keys.map((key, slot) => n.property(key as string, this.read(column(slot)))));
    }
    const kind = isItem(values[0]) && values[0].kind;
    const isAlike = (value: Value): value is Item =>
      isBare(value) && value.kind === kind && hasJsonArgument(value);
    if (kind && values.every(isAlike)) {
      const cells = values.map((item) =>
        kind.adder ? jsonEntries(item, item.values.length) : item.details.state,
      );
      return n.construct(kind.name, [this.#column(cells)]);
    }
    const others = this.#others;
    const positions = values.map((value) => {
      // A Map takes -0 for 0.
      const key = Object.is(value, -0) ? NEGATIVE_ZERO : value;
      return others.get(key) ?? others.set(key, others.size).size - 1;
    });
    return n.member(n.identifier('o'), this.#column(positions));
  }

  expression(record: t.Expression, build: (value: Value) => t.Expression): t.Expression {
    const first = n.member(n.identifier('c'), n.number(0));
    const records = n.call(n.member(first, 'map'), [n.arrow(['_', 'i'].map(n.identifier), record)]);
    // As an argument, the list stands outside the scope of these short names.
    const others = [...this.#others.keys()].map((key) => build(key === NEGATIVE_ZERO ? -0 : key));
    const args = [jsonParse(this.#columns), ...(others.length > 0 ? [n.array(others)] : [])];
    return n.call(n.arrow(['c', 'o'].slice(0, args.length).map(n.identifier), records), args);
  }
}

/** The expression for a dense array with these elements, if they are enough records of one shape. */
export function tableFor(elements: Value[], build: (value: Value) => t.Expression): t.Expression | undefined {
  if (elements.length < MIN_RECORDS || !areRecords(elements) || jsonSizeOf(elements) >= 0) return undefined;
  const table = new Table();
  return table.expression(table.read(elements), build);
}
