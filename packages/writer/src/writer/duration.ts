import { describe, invalidArgument } from '@jswright/core';

/** A longer delay overflows, and the timer fires at once. */
const MAX_DELAY = 2 ** 31 - 1;

const UNITS = Object.entries({ h: 3_600_000, 'm(?!s)': 60_000, s: 1000, ms: 1 });
const AMOUNT = String.raw`(\d+(?:\.\d+)?|\.\d+)`;
const COMPOUND = new RegExp(`^(?=.)${UNITS.map(([unit]) => `(?:${AMOUNT}${unit} ?)?`).join('')}$`);

function parse(text: string): number {
  if (new RegExp(`^${AMOUNT}$`).test(text)) return Number(text);
  const amounts = COMPOUND.exec(text)?.slice(1);
  return amounts ? amounts.reduce((sum, amount = '0', at) => sum + Number(amount) * UNITS[at][1], 0) : NaN;
}

function checked(milliseconds: number, given: unknown, expected: string): number {
  if (!(milliseconds >= 0)) throw invalidArgument(`${describe(given)} is not ${expected}.`);
  const whole = Math.abs(Math.round(milliseconds));
  if (whole <= MAX_DELAY) return whole;
  throw invalidArgument(
    `${describe(given)} is longer than setTimeout can wait: ${MAX_DELAY} ms, about 24.8 days.`,
  );
}

/** Milliseconds, from a number of them or from text such as `'3h5m2s'`. */
export const fromDuration = (duration: unknown): number =>
  checked(
    typeof duration === 'string' ? parse(duration) : typeof duration === 'number' ? duration : NaN,
    duration,
    "a duration such as 250, '1.5s' or '3h5m2s'",
  );

export const fromSeconds = (seconds: unknown): number =>
  checked(typeof seconds === 'number' ? seconds * 1000 : NaN, seconds, 'a number of seconds from 0 up');
