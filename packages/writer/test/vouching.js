// Random programs, many of them invalid only because of where their pieces landed. The check may
// vouch for none that the parser refuses. `node vouching.js [runs] [seed]` tries more of them.
import { fileURLToPath } from 'node:url';
import { finishProgram, GenerationError, print } from '@jswright/core';
import { statementsOf } from '@jswright/writer';
import fc from 'fast-check';
import { doc, expr, ident, modify, part, stmt, Writer } from 'jswright';
import { JAVASCRIPT, TYPESCRIPT } from '../../core/test/forms.js';
import { checkOutput } from '../dist/check/reparse.js';
import { vouchesFor } from '../dist/check/vouch.js';

const lines = (text) => text.trim().split(/\s*\n\s*|\s{2,}/);

// `$N` is a name, `$V` Code of one, and `$K` a key. Other letters are for the forms listed under them.
const IN_JAVASCRIPT = {
  E: lines(`
    $V  $V  $E . $K  $V = $E  $E = 1  $E ++  [ $A ] = a  ( { $Q } = a )  delete $E  await $E  await ( $E )  yield  yield [ $E ]
    arguments  arguments [ 0 ]  eval  new . target  import . meta  super . p  super ( )  this . #p  #p in a  a ?. #p  010  "\\01"
    ( $P ) => $E  async ( $P ) => $E  function $N ( $P ) { $S }  function * ( $P ) { $S }  async function ( $P ) { $S }
    class { $M $M }  class $N extends $E { $M }  { $O , $O }  yield = 1  await = 1  let  static  eval = 1  arguments ++
    < $K $J />  < a . $K />  < $K . b />  < a >$E</ a >  < a b = $E />  f ( /* c */ $E )  f ( // c\v $E )  $E /* c\v */
  `),
  S: lines(`
    var $N ;  let $N ;  const $N = $E ;  var $D ;  let $D , $D ;  const $D ;  function $N ( $P ) { $S }  class $N { $M }
    async function $N ( $P ) { $S }  function * $N ( ) { $S }  function f ( $P ) { "use strict" ; $S }  $S $S  $S $S  { $S $S }
    $N : $S  $N : for ( ; ; ) $S  break ;  continue ;  break $N ;  continue $N ;  return $E ;  $E ;  $E ;  "use strict" ;
    while ( a ) { $S }  switch ( a ) { case 1 : $S default : $S }  switch ( a ) { $C $C }  if ( a ) $S else $S  with ( a ) $S
    try { } catch ( $N ) { $S }  try { } catch ( [ $A ] ) { $S }  for ( let $D ; ; ) { $S }  for ( const $D of a ) $S
    for ( var $D in a ) $S  for ( $E of a ) ;  for await ( $V of a ) ;  if ( a ) function f ( ) { }  l : function f ( ) { }
    using $N = a ;  export { $X } ;  export { $X } from "m" ;  import { $X } from "m" ;  import $N from "m" ;
    import * as $N from "m" ;  export * as $K from "m" ;  export const $N = 1 ;  export var $N ;  export default $E ;
    export function $N ( ) { }  export default class $N { }  import "m" with { $I , $I } ;  // c\v $S  const { $Q } = a ;
  `),
  P: lines('$N  $N = $E  ... $N  { $N }  [ $A ]  $P , $P'),
  A: lines('$V  $N  $E  $V = $E  ... $V  $A , $A'),
  Q: lines('$K : $V  $V  $K : $V = $E  ... $V  $Q , $Q'),
  D: lines('$N  $N = $E  [ $A ]  { $Q } = a'),
  O: lines(
    '$K : $E  __proto__ : a  "__proto__" : a  $V  $K ( $P ) { $S }  get $K ( $P ) { }  set $K ( $P ) { }  ... $E',
  ),
  M: lines(`
    $K = $E ;  [ $E ] ;  #p ;  #$K ( ) { $S }  get #p ( ) { }  $K ( $P ) { $S }  constructor ( $P ) { $S }  static { $S }
    static constructor ( ) { }  prototype ( ) { }  get $K ( $P ) { }  set $K ( $P ) { }  "constructor" ( ) { }  m ( ) { await ( a ) ; }
  `),
  C: lines('case $E : $S  default :'),
  X: lines('$N  $N as $N  $K as $N  $N as $K  default  "a-b"  $X , $X'),
  I: lines('$K : "a"'),
  J: lines('$K = $E  $K  { ... $E }'),
};

const IN_TYPESCRIPT = {
  E: lines(
    '$E as $T  $E !  ( $E as $T ) = 1  ( $P ) : $T => $E  f < $T > ( $E )  function < $Y > ( $P ) { }  < $Y , > ( ) => a',
  ),
  T: lines(`
    $V  $V  $V [ ]  $V . A  $V < $T >  readonly $T  keyof $T  typeof $V  [ ... $U ]  { $G ; $G }  ( $P ) => $T  ( a ) => $V is $T
    { [ $N in $T ] : $T }  infer $N  < $Y > ( ) => $T  { [ $N : string ] : $T }
  `),
  S: lines(`
    type $N = $T ;  type $N < $Y > = $T ;  interface $N { $G }  interface $N < $Y > extends $V { }  enum $N { $K , $K = $E }
    const $N : $T ;  let $N : $T = $E ;  abstract class $N { $M }  class $N < $Y > implements $V { $M }  declare const $N ;
    function $N ( $P ) : $T ;  namespace $N { $S }  export type $N = $T ;  export interface $N { }  export type { $X } ;
    import type { $X } from "m" ;  export default interface $N { }  interface string { }  class any { }  export enum $N { }  export type\v a = b ;
  `),
  P: lines('$N : $T  $N ? : $T  { $N } ? : A  private $N  override readonly $N  this : A  @ d $N'),
  M: lines(
    'abstract $K ( ) ;  abstract $K : A ;  override $K ( ) { }  declare $K ;  private $K ? : $T ;  $K ! : A ;  $K ( ) ;  [ k : string ] : $T ;',
  ),
  X: lines('type $N  type $N as $N'),
  G: lines('$K : $T  $K ( $P ) : $T  get $K ( $P ) : A  set $K ( $P )  new ( $P ) : A  [ $E ] : A'),
  U: lines('$T  $K : $T  $K ? : $T  A ?  ... A  $U , $U'),
  Y: lines('$N  $N extends $T  in $N  const $N  $Y , $Y'),
};

function merged(...tables) {
  const forms = {};
  for (const [sort, list] of tables.flatMap(Object.entries))
    (forms[sort === 'top' ? 'S' : sort] ??= []).push(...list);
  return forms;
}

/** Each pair is the forms that depend on their place, and those of the whole grammar. */
const LANGUAGES = {
  JavaScript: { tags: { expr, stmt, part }, forms: [IN_JAVASCRIPT, merged(JAVASCRIPT)] },
  TypeScript: {
    tags: { expr: expr.ts, stmt: stmt.ts, part: part.ts },
    forms: [merged(IN_JAVASCRIPT, IN_TYPESCRIPT, IN_TYPESCRIPT), merged(JAVASCRIPT, TYPESCRIPT)],
  },
};

const NAMES = 'a a a b b b l async of type string keyof undefined'.split(' ');
const KEYS = 'a a b p constructor prototype __proto__ default get static new a-b a:b 1'.split(' ');
const MODIFIERS = ['optional', 'readonly', 'static', 'async', 'export', 'declare'];
const LEAVES = { E: '$V', T: 'A', S: ';', P: '$N', A: '$V', Q: '$V', X: '$N', U: 'A', Y: '$N' };

/** One array for each form, so that it is parsed once. */
const templates = new Map();

function templateOf(form) {
  const raw = form.replaceAll('\v', '\n').split(/\$[A-Z]/);
  if (!templates.has(form)) templates.set(form, Object.assign([...raw], { raw }));
  return templates.get(form);
}

function orNothing(work) {
  // Stack traces would take most of the time.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return work();
  } catch (error) {
    if (error instanceof GenerationError) return undefined;
    throw error;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function programFrom(numbers, { tags, forms }) {
  const below = (count) => numbers.next().value % count;
  const pick = (list) => list[below(list.length)];
  function make(sort, depth) {
    if (sort === 'K') return pick(KEYS);
    if (sort === 'N') return pick(NAMES);
    if (sort === 'V') return ident(pick(NAMES));
    const form = (depth <= 0 && LEAVES[sort]) || pick((below(4) === 0 && forms[1][sort]) || forms[0][sort]);
    const values = (form.match(/(?<=\$)[A-Z]/g) ?? []).map((inner) => make(inner, depth - 1 - below(2)));
    const tag = sort === 'S' ? tags.stmt : sort === 'E' || sort === 'T' ? tags.expr : tags.part;
    const made =
      orNothing(() => tag(templateOf(form), ...values)) ?? (depth > -2 ? make(sort, depth - 1) : []);
    const change = below(8);
    if (change > 1 || Array.isArray(made)) return made;
    return (
      orNothing(() => (change ? modify(made, { [pick(MODIFIERS)]: below(4) > 0 }) : doc('a\nb', made))) ??
      made
    );
  }
  return statementsOf(new Writer().add(Array.from({ length: 1 + below(2) }, () => make('S', 3))));
}

/** Throws if the check vouches wrongly, and adds to the counts of what it vouched for and what the parser refused. */
function compare(source, counts) {
  const { program, syntax } = orNothing(() => finishProgram(source, { forPrinting: true })) ?? {};
  if (!program) return;
  for (const sourceType of program.sourceType === 'module'
    ? ['module']
    : ['module', 'unambiguous', 'script']) {
    const isVouched = vouchesFor(program, sourceType === 'module');
    const parse = (options, dialect) => checkOutput(print(program, options), dialect, sourceType);
    if (isVouched) {
      counts.vouched++;
      if (parse({}, syntax) !== (sourceType === 'module')) throw new Error(`A module: ${print(program, {})}`);
      // JavaScript may also be saved as a .tsx file.
      parse({ compact: true }, { typescript: true, jsx: true });
    } else if (sourceType === 'module' && orNothing(() => parse({}, syntax)) === undefined) counts.refused++;
  }
}

export function compareWithParser(language, options) {
  const counts = { vouched: 0, refused: 0 };
  const numbers = fc.noShrink(fc.noBias(fc.infiniteStream(fc.nat())));
  fc.assert(
    fc.property(numbers, (stream) => compare(programFrom(stream, LANGUAGES[language]), counts)),
    options,
  );
  return counts;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [numRuns = 20_000, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
  for (const language of Object.keys(LANGUAGES))
    console.log(
      `ok: ${numRuns} programs in ${language}, from seed ${seed}`,
      compareWithParser(language, { numRuns, seed }),
    );
}
