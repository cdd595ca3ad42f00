import { checkText, describe, GenerationError, invalidArgument } from './errors.js';
import { escapeAttribute, findScriptBreaker } from './escape.js';

/** Attributes of a script tag. Any text is safe in them. */
export interface HtmlOptions {
  /** The nonce of the page's Content Security Policy. */
  nonce?: string;
  /** Such as `'module'`. */
  type?: string;
  /** The element's id. */
  id?: string;
}

const JSON_TYPES = /^\s*(importmap|speculationrules|[^;]*[/+]json)\s*(;|$)/i;

function attribute(name: string, value: unknown, ascii?: boolean): string {
  if (value === undefined) return '';
  checkText(`The option \`${name}\``, value);
  return ` ${name}="${escapeAttribute(value, ascii)}"`;
}

/** Puts printed code in a script element. */
export function scriptTag(source: string, options: HtmlOptions & { ascii?: boolean }): string {
  if (typeof options.type === 'string' && JSON_TYPES.test(options.type)) {
    throw invalidArgument(
      `A script of type ${describe(options.type)} holds JSON, but this is JavaScript. Fill that tag with encode(value, { scriptSafe: true }) from jswright/json.`,
    );
  }
  const at = findScriptBreaker(source);
  if (at !== -1) {
    const lines = source.slice(0, at).split('\n');
    const [line, column] = [lines.length, lines.at(-1)!.length + 1];
    throw new GenerationError(
      'unsafe-html',
      `The code holds ${describe(source.slice(at, at + 9))} at ${line}:${column}, which would break a script tag and cannot be escaped there without changing its meaning. In a tagged template, put that text in a \${"…"} hole.`,
      { line, column },
    );
  }
  const { type, id, nonce, ascii } = options;
  const attributes =
    attribute('type', type, ascii) + attribute('id', id, ascii) + attribute('nonce', nonce, ascii);
  return `<script${attributes}>${source}</script>`;
}
