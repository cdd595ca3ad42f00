// Every rule for writing text into JavaScript or HTML.
/* eslint-disable no-control-regex */
import { checkText } from './errors.js';

// `<!--` and `<script` change how an HTML parser finds the end of a script element:
// https://html.spec.whatwg.org/multipage/scripting.html#restrictions-for-contents-of-script-elements
const MARKUP = String.raw`<(?=\/?[sS][cC][rR][iI][pP][tT]|!--)`;
const LONE_SURROGATE = String.raw`[\ud800-\udbff](?![\udc00-\udfff])|[\udc00-\udfff](?<![\ud800-\udbff].)`;
const CONTROLS = String.raw`\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff`;

/** Matches what no output may hold raw, and the characters in `also`. Indexed by the `ascii` option. */
const unsafe = (also: string): [RegExp, RegExp] => [
  new RegExp(`[${CONTROLS}${also}]|${MARKUP}|${LONE_SURROGATE}`, 'g'),
  new RegExp(String.raw`[${CONTROLS}${also}\x80-\uffff]|${MARKUP}`, 'g'),
];

const ANYWHERE = unsafe('');
const IN_QUOTES = { '"': unsafe(String.raw`"\\\n\t`), "'": unsafe(String.raw`'\\\n\t`) };
const IN_EITHER_QUOTES = unsafe(String.raw`"'\\\n\t`)[1];
const IN_TEMPLATE = unsafe('`\\\\');
const NEEDS_A_LOOK = /[^ !#-;=-[\]-~]/;
const BREAKS_SCRIPT = new RegExp(String.raw`\0|${MARKUP}|${LONE_SURROGATE}`);

const SHORT_ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  '"': '\\"',
  "'": "\\'",
  '`': '\\`',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

const hex = (code: number, digits: number): string => code.toString(16).toUpperCase().padStart(digits, '0');

function escapeUnit(unit: string): string {
  const code = unit.charCodeAt(0);
  return SHORT_ESCAPES[unit] ?? (code < 0x80 ? `\\x${hex(code, 2)}` : `\\u${hex(code, 4)}`);
}

/** Whether source text holds something that we never print raw. */
export function isUnsafe(source: string, ascii = false): boolean {
  return source.search(ANYWHERE[+ascii]) !== -1;
}

/** Where source text would end or corrupt a script element, or -1. */
export function findScriptBreaker(source: string): number {
  return source.search(BREAKS_SCRIPT);
}

/** The string literal for `text`. */
export function quote(text: string, ascii = false, mark: '"' | "'" = '"'): string {
  if (mark === '"' && !NEEDS_A_LOOK.test(text)) return `"${text}"`;
  return mark + text.replace(IN_QUOTES[mark][+ascii], escapeUnit) + mark;
}

const ALWAYS_IN_JSON = ['\\', "'", '\u2028', '\u2029'];
const IN_JSON = new RegExp(`[${ALWAYS_IN_JSON.map(escapeUnit).join('')}]|${MARKUP}`, 'g');
/** How its matches begin. Searching for each in turn is many times quicker than one run of the pattern. */
const IN_JSON_STARTS = [...ALWAYS_IN_JSON, '<'];

/**
 * Escapes JSON text for single quotes. It has no control characters or lone surrogates, and may be a
 * run of whole tokens. Adding up slices of a huge text copies nothing, as `replace` would, until it is read.
 */
export function escapeJson(json: string): string {
  if (!IN_JSON_STARTS.some((start) => json.includes(start))) return json;
  let [escaped, done] = ['', 0];
  for (IN_JSON.lastIndex = 0; IN_JSON.test(json); done = IN_JSON.lastIndex) {
    const at = IN_JSON.lastIndex - 1;
    escaped += json.slice(done, at) + escapeUnit(json[at]);
  }
  return escaped + json.slice(done);
}

/** Escapes `text` as ASCII that is safe between either kind of quotes, also inside a script tag. */
export function quotemeta(text: string): string {
  checkText('The text for quotemeta()', text);
  return text.replace(IN_EITHER_QUOTES, escapeUnit);
}

/** The source of a template literal's text. */
export function escapeTemplate(text: string, ascii = false): string {
  return text.replace(IN_TEMPLATE[+ascii], escapeUnit).replaceAll('${', '\\${');
}

const UNESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' };

/** What the source of a template literal's text stands for. */
export function unescapeTemplate(source: string): string {
  return source.replace(
    /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|([^]))/g,
    (_, byte?: string, unit?: string, point?: string, other?: string) => {
      if (other === undefined) return String.fromCodePoint(parseInt((byte ?? unit ?? point)!, 16));
      return /[\n\u2028\u2029]/.test(other) ? '' : (UNESCAPES[other] ?? other);
    },
  );
}

/** Comment text that cannot end a block comment. Line breaks are the caller's to handle. */
export function escapeComment(text: string, ascii = false): string {
  return text.replace(ANYWHERE[+ascii], escapeUnit).replaceAll('*/', '*\\/');
}

/** An identifier in ASCII. Surrogates cannot be escaped one by one here. */
export function escapeName(name: string): string {
  return name.replace(/[^\0-\x7f]/gu, (character) =>
    character.length === 1 ? escapeUnit(character) : `\\u{${hex(character.codePointAt(0)!, 5)}}`,
  );
}

const entity = (character: string): string => `&#${character.codePointAt(0)};`;
const ATTRIBUTE_ENTITIES: Record<string, string> = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' };

/** Text for an HTML attribute in double quotes. */
export function escapeAttribute(text: string, ascii = false): string {
  const escaped = text.replace(
    /[&"'<>\r\n\u2028\u2029]/g,
    (unit) => ATTRIBUTE_ENTITIES[unit] ?? entity(unit),
  );
  return ascii ? escaped.replace(/[^\0-\x9f]/gu, entity) : escaped;
}

/** Makes the source of JSX text safe. It has entities where strings have backslashes. */
export function escapeJsx(text: string, ascii = false): string {
  const escaped = text.replace(/[<>{}\0-\x08\x0b-\x1f\u2028\u2029\ud800-\udfff]/gu, entity);
  return ascii ? escaped.replace(/[^\0-\x7f]/gu, entity) : escaped;
}
