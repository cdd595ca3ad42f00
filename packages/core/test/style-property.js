// Styles random programs, and has TypeScript's parser confirm that the tree and the comments are the same.
import fc from 'fast-check';
import { stmt } from 'jswright';
import { byTypeScript } from '@jswright/testing/oracles';
import { JAVASCRIPT, TYPESCRIPT } from './forms.js';

/** Lines that depend on the semicolon before them, and text in which white space and quotes count. `$M` is a member. */
const DELICATE = {
  E: [
    '`a\n\t\t"b"${ $E }\n\t\'c\';\n`',
    'tag `\n\t${ $E }`',
    '< p q = \'"\' r = "s\n\tt" u = { $E } >\n\t\t"it\'s";\n\t{ $E }\n</ p >',
    ...[`"it's"`, `'"a"'`, String.raw`'\'\\"\x3C/script>'`, '"a\\\n\tb"'],
    '$E . p ( $E ) . q ?. ( ) ?. r ( $E , $E ) ! . s',
    '$E && $E && $E',
    '$E ? $E : $E ? $E : $E',
  ],
  T: [
    '$T | $T | $T',
    '$T & $T & $T',
    '{ get ; p ( ) ; ( ) ; q ; [ k : string ] : $T ; r : $T ; < X > ( ) : $T }',
  ],
  S: [
    ...[
      '[ $E ] . p ( ) ;',
      '( ( ) => { } ) ( ) ;',
      '`t` . p ;',
      '- $E ;',
      '/r/ . p ;',
      '< p /> ;',
      '++ a ;',
      ';',
    ],
    ...['from ( $E ) ;', 'assert ( $E ) ;', 'async ;', 'type ;', 'abstract ;', 'declare ;', 'namespace ;'],
    '{ $S $S $S }',
    '{ declare function f ( ) : $T ; $S }',
    '{ class C { $M $M $M $M } }',
  ],
  M: [
    ...['p = $E ;', 'p : $T ;', 'p ;', 'p ? ;', '[ $E ] = $E ;', '* g ( ) { }', '"p" ;', '@ d p ;'],
    ...['get', 'set', 'static', 'async', 'accessor', 'declare', 'in', 'instanceof'].map((key) => `${key} ;`),
    ...['static get ;', 'p ( ) : $T ;', 'p ( ) { }', 'static { }', '[ k : string ] : $T ;'],
  ],
  top: ['export { } ; $S', 'import "m" ; $S', `'use "a"' ; 'b' ; $S`, 'async function * g ( ) { $S $S $S }'],
};

const COMMENTS = ['/* "note" */', "// 'note';\n", '/**\n * note\n */', '// @ts-ignore note\n'];
const LEAVES = { E: 'b', T: 'B', S: 'b ;', M: 'p ;' };

/** Source text of a sort. Half of all forms are delicate ones. */
function sourceOf(sort, depth, pick) {
  if (depth === 0) return LEAVES[sort];
  const usual = [...(JAVASCRIPT[sort] ?? []), ...(TYPESCRIPT[sort] ?? [])];
  const form = pick(pick([DELICATE[sort], usual.length > 0 ? usual : DELICATE[sort]]));
  const tokens = form.split(' ').map((token) => {
    if (!/^\$[ETSM]$/.test(token)) return token.replaceAll('\t', pick(['\t', '  ']));
    const inner = sourceOf(token[1], depth - pick([1, 1, depth]), pick);
    return 'ET'.includes(token[1]) ? pick([inner, `(${inner})`]) : inner;
  });
  if (pick([true, false, false, false])) tokens.splice(pick([...tokens.keys()]), 0, pick(COMMENTS));
  return tokens.join(' ');
}

const sources = fc
  .infiniteStream(fc.noBias(fc.nat()))
  .map((numbers) => sourceOf('top', 5, (list) => list[numbers.next().value % list.length]));

const styles = fc.record({
  width: fc.constantFrom(1, 20, 40, 100),
  quotes: fc.constantFrom('single', 'double'),
  indent: fc.constantFrom(0, 2, 4, 'tab'),
  semicolons: fc.constantFrom(false, false, true),
});

/** Undefined for a random text that is no program. */
function printed(source) {
  try {
    const code = stmt.ts.parse(source);
    const plain = code.toString();
    return { code, plain, tree: byTypeScript(plain) };
  } catch {
    return undefined;
  }
}

const notesIn = (text) => text.split('note').length;
/** What follows each `@ts-ignore`, up to the end of the line that it covers, without layout or quotes. */
const coveredIn = (text) =>
  [...text.matchAll(/@ts-ignore note\n(?=(.*))/g)].map(([, line]) => line.replace(/[\s;'"\\]/g, ''));

export const keepsTheTree = fc.property(sources, styles, (source, style) => {
  const { code, plain, tree } = printed(source) ?? fc.pre(false);
  const styled = code.toString({ style });
  const fail = (fault) => {
    throw new Error(`${fault}\nPlain:\n${plain}\nStyled:\n${styled}`);
  };
  try {
    if (byTypeScript(styled) !== tree) fail('The tree is another.');
  } catch (error) {
    fail(error.message.split('\n')[0]);
  }
  if (notesIn(styled) !== notesIn(plain)) fail('A comment is lost.');
  if (String(coveredIn(styled)) !== String(coveredIn(plain))) fail('A tool comment covers other code.');
});
