// The path of `items` or `entries`, and what it asks of the values along it.
import { Fault } from '../error.js';
import { each, type StreamTarget } from '../options.js';

export class Route {
  readonly isEntries: boolean;
  /** How many containers stand around the one whose members are yielded. */
  readonly length: number;
  /** Up to this depth, the path names one place, which must be there. */
  readonly fixedLength: number;
  readonly #steps: (string | typeof each)[];
  readonly #target: StreamTarget;

  constructor(target: StreamTarget) {
    const { option, path } = (this.#target = target);
    this.isEntries = option === 'entries';
    this.length = path.length;
    this.fixedLength = path.includes(each) ? path.indexOf(each) : path.length;
    this.#steps = path.map((step) => (step === each ? each : String(step)));
  }

  /** Whether the path takes every member of a container at this depth. */
  fansOutAt(depth: number): boolean {
    return this.#steps[depth] === each;
  }

  /** Whether the path names this very member of a container at this depth. */
  names(depth: number, key: string | number): boolean {
    return depth < this.length && this.#steps[depth] === String(key);
  }

  /** For a container at this depth, on the path, that has ended without what the path asks of it. */
  missingAt(depth: number): Fault {
    const step = this.#steps[depth];
    return this.notFound(
      step === each
        ? 'No member there has the rest of the path.'
        : `There is no member ${JSON.stringify(step)}.`,
    );
  }

  /** Without a `finding`, an object stands where an array should, or the reverse. */
  notFound(finding?: string): Fault {
    const { option, path } = this.#target;
    const steps = path.map((step) => (step === each ? 'each' : JSON.stringify(step)));
    const [wanted, advice] = this.isEntries
      ? ['an object', 'For an array, use items.']
      : ['an array', 'For an object, use entries.'];
    const where = path.length === 0 ? 'the root' : `[${steps.join()}]`;
    return new Fault(
      'items-not-found',
      `Expected ${wanted} at ${where}, as ${option} says. ${finding ?? advice}`,
      0,
    );
  }
}
