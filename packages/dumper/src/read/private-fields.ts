// Only a class's source tells whether its instances have private fields. The dumper loads no parser,
// so this splits the source into tokens, enough to tell code from comments, strings and patterns.

const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?\*\/|("(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|#?[\p{ID_Continue}$\\]+|\+\+|--|[^])/uy;
/** From the start of a template's text to its end or its next hole. */
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)/y;
/** From after the opening slash. */
const PATTERN = /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
/** The tokens after which a slash starts a pattern. */
const BEFORE_PATTERN =
  /^(?:[-+*%&|^!~<>=?:;,([{}]|\$\{|return|typeof|case|else|do|in|of|void|yield|await|throw)$/;

function tokensOf(source: string): string[] {
  const tokens: string[] = [];
  /** The braces and holes that are open. */
  const open: string[] = [];
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match?.[1];
  };
  while (at < source.length) {
    let token = take(TOKEN);
    if (token === '/' && BEFORE_PATTERN.test(tokens.at(-1) ?? '')) take(PATTERN);
    else if (token === '`' || (token === '}' && open.pop() === '${')) token = take(TEMPLATE_TEXT);
    if (token === '{' || token === '${') open.push(token);
    if (token) tokens.push(token);
  }
  return tokens;
}

const MODIFIERS = new Set(['get', 'set', 'async', '*', 'accessor']);
/** What TypeScript, Babel, esbuild and swc call once they have compiled a private field away. */
const COMPILED =
  /^_+(?:classPrivate(?:Field|Method)(?:Get|Set|InitSpec)|private(?:Add|Get|Set)|class_private_(?:field|method)_\w+)\d*$/;

/** Whether a class gives its instances private fields or methods. Static ones do not count. */
export function hasPrivateFields(source: string): boolean {
  const tokens = tokensOf(source).filter((token) => !MODIFIERS.has(token));
  const statics = new Set(tokens.filter((_, at) => tokens[at - 1] === 'static'));
  return tokens.some((token) => (token.startsWith('#') && !statics.has(token)) || COMPILED.test(token));
}
