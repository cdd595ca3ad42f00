// Nests templates in each other's holes, with comments between their tokens, and has a parser other
// than Babel's confirm that what is printed is what was meant: the same text, each hole in parentheses.
import fc from 'fast-check';
import { expr, stmt } from 'jswright';
import { JAVASCRIPT, TYPESCRIPT } from './forms.js';
import { byAcorn, byTypeScript } from '@jswright/testing/oracles';

const both = (sort) => [...(JAVASCRIPT[sort] ?? []), ...TYPESCRIPT[sort]];

const second = (text) => byTypeScript(text, { regroups: true });

export const LANGUAGES = {
  JavaScript: {
    forms: JAVASCRIPT,
    tags: { E: expr, S: stmt, top: stmt },
    oracle: (text) =>
      byAcorn(
        text,
        /^\s*(im|ex)port\b/.test(text.replace(/\/\*[^]*?\*\/|\/\/.*/g, ' ')) ? 'module' : 'script',
        { regroups: true },
      ),
  },
  TypeScript: {
    forms: { E: both('E'), T: both('T'), S: both('S'), top: both('top') },
    tags: { E: expr.ts, T: expr.ts, S: stmt.ts, top: stmt.ts },
    oracle: second,
  },
};

export const COMMENTS = [
  (id) => `/* ${id} */`,
  (id) => `// ${id}\n`,
  (id) => `/* ${id}\n */`,
  (id) => `/** ${id} */ /* */`,
];

const MODES = [{}, { compact: true }, { ascii: true, blankLines: true }];

export const holesOf = (form) => form.match(/(?<=\$)[EST]\b/g) ?? [];
export const gapsOf = (form) => form.split(' ').length + 1;

const FILLERS = { E: 'b', T: 'B', S: 'debugger ;' };

/** A case is a form, a case for each of its holes, and comments as pairs of gap and kind. */
export const plain = (form, comments = []) => ({
  form,
  comments,
  holes: holesOf(form).map((sort) => plain(FILLERS[sort])),
});

/** What a case of each sort is printed inside. */
const SETTINGS = {
  E: 'async function * g ( ) { f ( $E ) ; }',
  T: 'type X = $T ;',
  S: 'async function * g ( ) { $S }',
};

export const inSetting = (sort, inner) =>
  sort === 'top' ? inner : { form: SETTINGS[sort], comments: [], holes: [inner] };

/** The pieces of a case's own text around its holes. */
function piecesOf({ form, comments }, ids) {
  const tokens = ['', ...form.split(' ')];
  for (const [gap, kind] of comments) {
    ids.push(`note${ids.length}.`);
    tokens[gap % tokens.length] += ` ${COMMENTS[kind](ids.at(-1))}`;
  }
  return tokens.join(' ').split(/\$[EST]\b/);
}

function meantText(each, sort, ids, withComments) {
  const sorts = holesOf(each.form);
  const pieces = piecesOf(withComments ? each : { ...each, comments: [] }, ids);
  const text = pieces.reduce(
    (joined, piece, at) => joined + meantText(each.holes[at - 1], sorts[at - 1], ids, withComments) + piece,
  );
  return sort === 'E' || sort === 'T' ? `(${text})` : text;
}

function made(each, sort, tags, ids) {
  const sorts = holesOf(each.form);
  const raw = piecesOf(each, ids);
  const values = each.holes.map((hole, at) => made(hole, sorts[at], tags, ids));
  return tags[sort](Object.assign([...raw], { raw }), ...values);
}

function attempt(work) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

/**
 * Throws if a case is printed wrongly. It gives false for one that means nothing: the oracle refuses
 * the text that was meant, or a comment's line break changes that text's meaning.
 */
export function check(root, { tags, oracle }) {
  const meant = meantText(root, 'top', [], true);
  const tree = attempt(() => oracle(meant));
  if (tree instanceof Error || tree !== attempt(() => oracle(meantText(root, 'top', [], false))))
    return false;
  // Where they are no keywords, these are names to the oracle, which sees calls of them.
  if (/(Identifier 0 |"name": ")(await|yield)/.test(tree)) return false;
  const ids = [];
  const code = attempt(() => made(root, 'top', tags, ids));
  // The oracle sees parentheses where a template has a bare hole, and some line breaks suit only those.
  if (code instanceof Error && meant.includes('\n')) return false;
  if (code instanceof Error) throw new Error(`Refused: ${meant}\n${code.message}`);
  for (const mode of MODES) {
    const text = code.toString(mode);
    const found = attempt(() => oracle(text));
    const lost = ids.find((id) => text.split(id).length !== 2);
    // Acorn misreads a `<` or `/` after a few tokens, such as `await`. There TypeScript has the last word.
    const isSame =
      found instanceof Error ? attempt(() => second(text)) === attempt(() => second(meant)) : found === tree;
    if (isSame && !lost) continue;
    const fault =
      !isSame && found instanceof Error
        ? found.message
        : isSame
          ? `${lost} is not there once`
          : 'another tree';
    throw new Error(`Meant: ${meant}\nPrinted: ${text}\nFault: ${fault}`);
  }
  return true;
}

function cases({ forms }) {
  const comments = fc.array(fc.tuple(fc.nat(40), fc.nat(COMMENTS.length - 1)), { maxLength: 2 });
  const bySort = {};
  for (const [sort, list] of Object.entries(forms)) {
    bySort[sort] = fc.memo((depth) =>
      fc.oneof(
        ...(depth > 1 ? list : list.filter((form) => holesOf(form).length === 0)).map((form) =>
          fc.record({
            form: fc.constant(form),
            holes: fc.tuple(
              ...holesOf(form).map((inner) =>
                fc.oneof(bySort[inner](1), { arbitrary: bySort[inner](depth - 1), weight: 3 }),
              ),
            ),
            comments: fc.oneof({ arbitrary: fc.constant([]), weight: 3 }, comments),
          }),
        ),
      ),
    );
  }
  return fc.oneof(...Object.keys(forms).map((sort) => bySort[sort](4).map((each) => inSetting(sort, each))));
}

export const properties = Object.fromEntries(
  Object.entries(LANGUAGES).map(([name, language]) => [
    `nested ${name} is printed as it was meant`,
    fc.property(cases(language), (root) => fc.pre(check(root, language))),
  ]),
);

/** Each form with a comment of each of these kinds in each of its gaps. */
export function* everyGap({ forms }, kinds = [...COMMENTS.keys()]) {
  for (const [sort, list] of Object.entries(forms))
    for (const form of list)
      for (let gap = 0; gap < gapsOf(form); gap++)
        for (const kind of kinds) yield inSetting(sort, plain(form, [[gap, kind]]));
}

/** Each form with each other in each of its holes. */
export function* everyPair({ forms }, comments = []) {
  for (const [sort, list] of Object.entries(forms))
    for (const form of list)
      for (const [at, inner] of holesOf(form).entries())
        for (const other of forms[inner]) {
          const outer = plain(form);
          yield inSetting(sort, { ...outer, holes: outer.holes.with(at, plain(other, comments)) });
        }
}
