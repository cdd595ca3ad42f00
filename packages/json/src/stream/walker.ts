// Walks a document token by token down to the containers that a path names, and decodes their members
// one at a time. The rest of the document is checked but not kept, so it may be huge too.
import * as Char from '../characters.js';
import { duplicateKey, emptyInput, EXPECTED, tooDeep, TRAILING_COMMA } from '../decode/explain.js';
import type { DecodeSettings } from '../options.js';
import { Route } from './route.js';
import { END, NONE, type Reader, WAIT } from './reader.js';

interface Frame {
  readonly isArray: boolean;
  /** Whether the path leads through this container, or ends at it. */
  readonly onPath: boolean;
  /** The key or index of the current member. */
  key: string | number;
  /** The keys so far that must not come again. */
  seen?: Set<string>;
}

/** What comes next. `first` follows an opening bracket and `member` a comma; `next` follows a value. */
type State = 'value' | 'first' | 'member' | 'key' | 'colon' | 'next' | 'finished';

const ONE_DOCUMENT = 'With items or entries, the input is one document; JSON Lines needs neither.';

export class Walker {
  readonly #reader: Reader;
  readonly #settings: DecodeSettings;
  readonly #route: Route;
  readonly #stack: Frame[] = [];
  #state: State = 'value';
  /** Whether the path has led anywhere. If it never does, it is taken for a mistake. */
  #found = false;
  /** Whether items may be decoded before they are asked for, and those that were, last first. */
  readonly #readAhead: boolean;
  #ahead: unknown[] = [];

  constructor(reader: Reader, settings: DecodeSettings, { readAhead = false } = {}) {
    this.#reader = reader;
    this.#settings = settings;
    this.#route = new Route(settings.target!);
    this.#readAhead = readAhead && !this.#route.isEntries;
  }

  /** The next item or entry, or NONE if the input so far holds no more. */
  next(): unknown {
    if (this.#ahead.length > 0) return this.#ahead.pop();
    for (let code; this.#state !== 'finished' && (code = this.#reader.peek()) !== WAIT;) {
      const frame = this.#stack.at(-1);
      if (this.#state === 'value') {
        const isItem = this.#isInTarget();
        if (code === END)
          throw frame ? this.#reader.unexpected(EXPECTED.value) : this.#reader.error(emptyInput(0));
        if (!isItem && this.#enter(code, frame)) continue;
        const run = isItem && this.#readAhead && this.#reader.readItems(this.#stack.length);
        if (run) {
          this.#ahead = run.reverse();
          this.#state = 'next';
          return run.pop();
        }
        const value = this.#reader.read(this.#stack.length);
        if (value === NONE) break;
        if (!isItem && this.#leadsOn(frame)) this.#passScalar(code);
        this.#reader.drop();
        this.#state = 'next';
        if (isItem) return this.#route.isEntries ? [frame!.key, value] : value;
      } else if (this.#state === 'key') {
        if (!this.#readKey(code, frame!)) break;
      } else {
        this.#punctuation(code, frame);
      }
    }
    return NONE;
  }

  /** Goes on after an error: with the next item, if the fault was in one, and otherwise not at all. */
  skip(): void {
    const inItem = this.#state === 'value' && this.#isInTarget();
    this.#state = inItem && this.#reader.inValue ? 'next' : 'finished';
    this.#reader.skip();
  }

  /** Whether the innermost open container is one whose members are yielded. */
  #isInTarget(): boolean {
    return this.#stack.length > this.#route.length && this.#stack.at(-1)!.onPath;
  }

  /** Whether the path leads to or through the value that comes next. */
  #leadsOn(frame: Frame | undefined): boolean {
    if (!frame) return true;
    const depth = this.#stack.length - 1;
    return frame.onPath && (this.#route.fansOutAt(depth) || this.#route.names(depth, frame.key));
  }

  #enter(code: number, parent: Frame | undefined): boolean {
    if (code !== Char.OPEN_ARRAY && code !== Char.OPEN_OBJECT) return false;
    const depth = this.#stack.length;
    if (depth >= this.#settings.maxDepth) throw this.#reader.error(tooDeep(this.#settings.maxDepth, 0));
    const frame = { isArray: code === Char.OPEN_ARRAY, onPath: this.#leadsOn(parent), key: -1 };
    if (frame.onPath && depth === this.#route.length) {
      if (frame.isArray === this.#route.isEntries) throw this.#reader.error(this.#route.notFound());
      this.#found = true;
    }
    this.#stack.push(frame);
    this.#take('first');
    return true;
  }

  /** Below `each`, a member may lack the rest of the path or have null there. Anything else would be data left out. */
  #passScalar(code: number): void {
    const route = this.#route;
    const depth = this.#stack.length;
    const isWanted = depth === route.length || route.fansOutAt(depth);
    const found = Char.literalFor(code) ?? (code === Char.QUOTE ? 'a string' : 'a number');
    if (depth <= route.fixedLength || (isWanted && found !== 'null'))
      throw this.#reader.error(route.notFound(`Found ${found}${depth < route.length ? ' on the way' : ''}.`));
    this.#found ||= isWanted;
  }

  #leave({ onPath }: Frame): void {
    const depth = this.#stack.length - 1;
    if (onPath && this.#state === 'first' && this.#route.fansOutAt(depth)) this.#found = true;
    if (onPath && !this.#found && depth <= this.#route.fixedLength)
      throw this.#reader.error(this.#route.missingAt(depth));
    this.#stack.pop();
    this.#take('next');
  }

  #readKey(code: number, frame: Frame): boolean {
    if (code !== Char.QUOTE) throw this.#reader.unexpected(EXPECTED.key);
    const key = this.#reader.read(this.#stack.length);
    if (typeof key !== 'string') return false;
    frame.key = key;
    // A later value cannot replace items that are already handed out.
    if (this.#settings.uniqueKeys || (frame.onPath && this.#route.names(this.#stack.length - 1, key))) {
      if (frame.seen?.has(key)) throw this.#reader.error(duplicateKey(0));
      (frame.seen ??= new Set()).add(key);
    }
    this.#reader.drop();
    this.#state = 'colon';
    return true;
  }

  #punctuation(code: number, frame: Frame | undefined): void {
    const reader = this.#reader;
    if (!frame) {
      if (code !== END) throw reader.unexpected(EXPECTED.end, ONE_DOCUMENT);
      this.#state = 'finished';
    } else if (this.#state === 'colon') {
      if (code !== Char.COLON) throw reader.unexpected(EXPECTED.colon);
      this.#take('value');
    } else if (code === (frame.isArray ? Char.CLOSE_ARRAY : Char.CLOSE_OBJECT)) {
      if (this.#state === 'member' && !this.#settings.relaxed) {
        throw reader.unexpected(frame.isArray ? EXPECTED.value : EXPECTED.key, TRAILING_COMMA);
      }
      this.#leave(frame);
    } else if (this.#state === 'next') {
      if (code !== Char.COMMA)
        throw reader.unexpected(frame.isArray ? EXPECTED.nextItem : EXPECTED.nextMember);
      this.#take('member');
    } else if (frame.isArray) {
      (frame.key as number)++;
      this.#state = 'value';
    } else {
      this.#state = 'key';
    }
  }

  #take(state: State): void {
    this.#reader.take();
    this.#state = state;
  }
}
