// The eight Temporal types. They are read through their own prototypes, so any polyfill will do.
import type * as t from '@babel/types';
import { n } from '@jswright/core';
import { type Kind, type Primitive, slotOf } from './item.js';
import { primitive } from './primitives.js';

const ISO = 'iso8601';
const UNITS = 'years months weeks days hours minutes seconds milliseconds microseconds nanoseconds'.split(
  ' ',
);

/** One argument for `from`, or in a list, those for the constructor. */
type Recipe = string | Record<string, number> | Primitive[];

interface Reader {
  text(options?: object): string;
  field<T>(name: string): T;
}

/** The Temporal type whose prototype this is, such as `Temporal.Instant`. */
export function temporalName(prototype: object): string | undefined {
  const tag: unknown = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value;
  return typeof tag === 'string' && tag.startsWith('Temporal.') ? tag : undefined;
}

function readerOf(source: object): Reader {
  let prototype = Object.getPrototypeOf(source) as { toString(options?: object): string };
  while (!temporalName(prototype)) prototype = Object.getPrototypeOf(prototype) as typeof prototype;
  const text = (options?: object): string => prototype.toString.call(source, options);
  if (!/^[-+\dP]/.test(text())) throw new TypeError('it is no Temporal value');
  return { text, field: (name) => slotOf(prototype, name, source) };
}

/** A month or a day of the year stands on a whole ISO date, which comparisons see and `from` would reset. */
function referenceDate({ text }: Reader): [year: number, month: number, day: number, calendar: string] {
  const [, year, month, day, calendar] = /^(.+)-(\d\d)-(\d\d)\[u-ca=(.+)\]$/.exec(
    text({ calendarName: 'always' }),
  )!;
  return [Number(year), Number(month), Number(day), calendar];
}

const asText = ({ text }: Reader): Recipe => text();

const RECIPES: Record<string, (reader: Reader) => Recipe> = {
  Instant: asText,
  PlainDate: asText,
  PlainDateTime: asText,
  PlainTime: asText,
  PlainYearMonth(reader) {
    const [year, month, day, calendar] = referenceDate(reader);
    return calendar === ISO && day === 1 ? reader.text() : [year, month, calendar, day];
  },
  PlainMonthDay(reader) {
    const [year, month, day, calendar] = referenceDate(reader);
    return calendar === ISO && year === 1972 ? reader.text() : [month, day, calendar, year];
  },
  // Its text rounds the offset to minutes, and is refused by an engine with other rules for that zone.
  ZonedDateTime({ field }) {
    const calendar = field<string>('calendarId');
    const instant = [field<bigint>('epochNanoseconds'), field<string>('timeZoneId')];
    return calendar === ISO ? instant : [...instant, calendar];
  },
  // Its text would turn 1,500 milliseconds into seconds.
  Duration({ field }) {
    const fields = UNITS.map((unit) => [unit, field<number>(unit)] as const).filter(
      ([, count]) => count !== 0,
    );
    return fields.length > 0 ? Object.fromEntries(fields) : [];
  },
};

function make(type: t.Expression, recipe: Recipe): t.Expression {
  if (Array.isArray(recipe)) return n.construct(type, recipe.map(primitive));
  const argument =
    typeof recipe === 'string'
      ? n.string(recipe)
      : n.object(Object.entries(recipe).map(([unit, count]) => n.property(unit, n.number(count))));
  return n.call(n.member(type, 'from'), [argument]);
}

export const TEMPORAL = Object.entries(RECIPES).map(([type, recipeOf]): Kind => ({
  name: `Temporal.${type}`,
  optionalGlobal: 'Temporal',
  read: (item) => item.note({ state: recipeOf(readerOf(item.source)) }),
  // Polyfills keep a text for debuggers under these.
  keys: (_, listed) => listed().filter((key) => key !== '_repr_' && key !== '_str_'),
  create: ({ details }) => make(n.member('Temporal', type), details.state as Recipe),
}));
