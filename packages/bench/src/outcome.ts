// What a benchmark hands back, and the arithmetic that turns times into verdicts.

/** Times as fast as the peer at least, or times the peer's time at most. */
export type Target = { asFast: number } | { within: number };

/** One row of the summary. */
export interface Comparison {
  work: string;
  against: string;
  /** The peer's time over ours. */
  speed: number;
  target: Target;
  /** Something more that the row must reach. */
  also?: { measured: string; target: string; met: boolean };
}

export interface Table {
  title: string;
  head: string[];
  rows: string[][];
}

export interface Outcome {
  comparisons: Comparison[];
  tables: Table[];
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The least speed that reaches a target. */
export const speedFor = (target: Target): number => ('asFast' in target ? target.asFast : 1 / target.within);

export const isMet = ({ speed, target, also }: Comparison): boolean =>
  speed >= speedFor(target) && (also?.met ?? true);
