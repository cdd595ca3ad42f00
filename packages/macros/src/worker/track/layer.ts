// Build-time code sets variables in a layer over the build's own. Among those, what dotenv had set would
// outlive an edit of its file, since it replaces no variable that is there.

/** The process's own variables, which all its threads share. */
const shared = process.env;

export class EnvironmentLayer {
  /** A variable that was deleted is here as undefined. */
  readonly changes = new Map<string | symbol, string | undefined>();

  /** `below` is the build's variables. */
  constructor(public below = shared) {}

  get(name: string | symbol): string | undefined {
    return this.changes.has(name) ? this.changes.get(name) : Reflect.get(this.below, name);
  }

  set(name: string | symbol, value: string | undefined): void {
    this.changes.set(name, value);
    // Dates take their zone from the process.
    if (name === 'TZ' && value !== undefined) shared.TZ = value;
  }

  get names(): (string | symbol)[] {
    const names = new Set([...Object.keys(this.below), ...this.changes.keys()]);
    return [...names].filter((name) => this.get(name) !== undefined);
  }
}
