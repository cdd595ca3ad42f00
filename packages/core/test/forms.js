// Forms of the language for the nesting property, a space in each gap between tokens. `$E`, `$T` and
// `$S` are holes for an expression, a type and a statement. A tab is a gap that gets no comment.
const lines = (text) => text.trim().split(/\s*\n\s*|\s{2,}/);

const OPERATORS = '+ - * / % ** < > <= >= << >> >>> == !== & | ^ && || ?? in instanceof ,'.split(' ');

export const JAVASCRIPT = {
  E: [
    ...OPERATORS.map((operator) => `$E ${operator} $E`),
    ...lines(`
      a  b  1  1.5  1n  "s"  /r/  /r/g  null  this  [ ]  { }  \`t\`  async  let  of  from  type  script
      - $E  + $E  ! $E  ~ $E  typeof $E  void $E  delete ( $E ) . p  await $E  yield $E  yield * $E  yield
      ++ a  -- a  a ++  a --  ( $E ) . p ++  a = $E  a += $E  a ??= $E  ( { p = $E } = $E )  [ a , ... b ] = $E
      { p : a } = $E  $E ? $E : $E  $E . p  $E [ $E ]  $E ( )  $E ( $E , $E )  f ( ... $E )  $E \`t\`
      \`t\${ $E }\`  new $E  new $E ( $E )  ( $E ?. p )  ( $E ?. [ $E ] . q )  ( $E ?. ( $E ) )  import ( $E )
      [ $E , $E ]  [ , $E , , ]  { p : $E , q }  { [ $E ] : $E , ... $E }  { get p ( ) { } , async * q ( ) { } }
      ( ) => a  a => { }  ( a , b = $E ) => { }  async a => a  async ( ) => { }  async function * ( ) { $S }
      function ( ) { }  class { }  class extends $E { }  ( a ) = function ( ) { }  new . target
      < p />  <> </>  < p q = { $E } r { ... $E } >{ $E }</ p >  < p . q r = "s" />  < p >{ }</ p >
      async function * ( ) { return $E ; }
    `),
  ],
  S: lines(`
    $E ;  return $E ;  return ;  throw $E ;  { var c = $E , d ; }  { const { p , q : r = $E , ... s } = $E ; }
    if ( $E ) $S  if ( $E ) { $S } else $S  while ( $E ) break ;  do continue ; while ( $E ) ;
    for ( $E ; $E ; $E ) ;  for ( var c = $E ; ; ) { }  for ( a in $E ) ;  for ( const c of $E ) { $S }
    for ( ( $E ) . p of $E ) ;  for ( ( $E ) [ 0 ] in $E ) ;  for await ( a of $E ) ;  { l : for ( ; ; ) break l ; }
    switch ( $E ) { case $E : $S default : }  try { } catch ( { p } ) { $S } finally { }  try { } catch { }
    { async function * f ( ) { } }  { using c = $E ; }  { await\tusing c = $E ; }  { }  debugger ;
    { class C { static p = 1 ; [ $E ] ; #q ( ) { } static async * r ( ) { } static get s ( ) { } static { } } }
    { class C extends $E { constructor ( ) { super ( ) ; } static ; get ; async ; * g ( ) { } } }
  `),
  top: lines(`
    export default $E ;  export const e = $E ;  export default async function ( ) { }  export default class { }
    import d , { p as q , r } from "m" ;  import * as d from "m" with { type : "json" } ;  import "m" ;
    export { p as q } from "m" ;  export * as p from "m" ;  export { } ;  "use strict" ; $S
  `),
};

export const TYPESCRIPT = {
  E: lines(`
    $E as $T  $E satisfies $T  $E !  $E < $T >  $E < $T , $T > ( $E )  new $E < $T > ( )  $E < $T > \`t\`
    ( $E ?. < $T > ( ) )  ( ( $E ?. p ) ! . q )  ( $E ?. p ! . q )  ( a as $T ) = $E  a ! = $E  ( a as $T ) ++  $E as const
    ( a : $T , b ? : $T ) : $T => a  < X , > ( ) => a  async < X extends $T > ( ) => { }  ( ) : a is $T => a
    function < X > ( this : $T ) : $T { }  class < X > extends $E < $T > implements A , B < $T > { }
    { p < X > ( ) : $T { } }  < p < $T > />  abstract  declare  namespace  module  global  as  satisfies  asserts
  `),
  T: lines(`
    A  B . C  string  null  void  this  1  - 1  1e999  1n  "s"  true  \`t\${ $T }\`  unique symbol  { }  [ ]
    $T | $T  $T & $T  | $T | A  $T [ ]  $T [ $T ]  keyof $T  readonly $T [ ]  A < $T >  A < $T , $T >
    $T extends $T ? $T : $T  infer X  ( infer X extends $T )  ( ) => $T  < X > ( a : $T ) => $T  new ( ) => $T
    abstract new ( ) => $T  ( a ) => a is $T  ( a ) => asserts a  ( a ) => asserts a is $T  typeof a . b
    typeof a < $T >  import ( "m" ) . A < $T >  typeof import ( "m" )  [ $T , $T ? , ... $T ]  [ p : $T , q ? : $T ]
    { readonly p ? : $T ; q < X > ( ) : $T ; get r ( ) : $T ; [ k : string ] : $T ; new ( ) : A ; ( ) : A }
    { [ K in $T ] : $T }  { - readonly [ K in $T as $T ] + ? : $T }  ( $T )
  `),
  S: lines(`
    { type X < Y extends $T = $T > = $T ; }  { function f < const Y > ( ) { } }  { let c ! : $T ; }  { const c : $T = $E ; }
    { interface X < in out Y > extends A < $T > , B . C { p : $T ; q ( ) : $T } }  { const enum X { P = $E , "q" } }
    { declare function f ( ) : $T ; }  { declare const c : $T ; }  { declare class C { p ( ) : $T ; } }
    { declare enum X { } }  { function f ( a ? ) : $T ; function f ( ) { } }  { interface X { } }
    { abstract class C { private static async f ( ) { } protected abstract g ( ) : $T ; declare readonly p ? : $T ; } }
    { class C extends B { public override accessor p ! : $T ; static readonly [ k : string ] : $T ; } }
    { class C { private constructor ( private readonly a : $T , public b ? ) { } protected get p ( ) { } } }
    { @ d class C { @ ( $E ) p ; @ d . e ( $E ) q ( ) { } } }
  `),
  top: lines(`
    export type X = $T ;  export = $E ;  export default interface X { }  export default abstract class C { }
    export declare function f ( ) : $T ;  export abstract class C { }  export interface X { }  export enum X { }
    namespace N . M { export const c = $E ; }  declare module "m" { }  declare global { }  declare namespace N { }
    import type { A as Z } from "m" ;  import { type A } from "m" ;  import type D from "m" ;  export type { A } from "m" ;
    export type * from "m" ;  import d = require ( "m" ) ;  export import d = A . B ;  export as namespace N ;
  `),
};
