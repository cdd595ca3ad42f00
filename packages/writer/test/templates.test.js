import { runInNewContext } from 'node:vm';
import { code, expr, fn, ident, imported, stmt, unique, Writer } from 'jswright';
import { evaluate, failure } from '@jswright/testing/run';

const text = (made) => new Writer().add(made).toString({ compact: true, check: false });
/** Babel 7 ends an enum with a comma, and Babel 8 does not. */
const tokens = (source) => source.replaceAll(' ', '').replaceAll(',}', '}');
const [a, body] = [ident('a'), stmt`one(); two();`];

const [T, K] = [unique('T'), unique('T')];

test.each([
  // Expressions
  [expr`${'a'} + ${a} * ${expr`1 + 2`} ** ${-1}`, '"a"+a*(1+2)**-1;'],
  [expr`f(${{ type: 'Identifier', name: 'x' }})`, 'f({type:"Identifier",name:"x"});'],
  [expr`() => ${{ a }}`, '()=>({a});'],
  [expr`${a} = [${expr`b.c`}] = x`, 'a=[b.c]=x;'],
  [expr`${expr`a?.b`}.c = (${expr`a?.b`}).c`, '(a?.b).c=(a?.b).c;'],
  // Bindings, parameters and labels
  [stmt`const ${'x'} = 1, { ${'y'} = 2, z: [${a}], ...${'rest'} } = o;`, 'const x=1,{y=2,z:[a],...rest}=o;'],
  [stmt`function ${'f'}(${['x', a]}, ${'y'} = 1, ...${'z'}) {}`, 'function f(x,a,y=1,...z){}'],
  [expr`(${[]}) => (...${['x', 'y']}) => 1`, '()=>(x,y)=>1;'],
  [
    stmt`${'outer'}: for (;;) try {} catch (${'e'}) { continue ${'outer'}; }`,
    'outer:for(;;)try{}catch(e){continue outer;}',
  ],
  // Members and keys
  [expr`o.${'b'}.${'c-d'}?.${'e f'}.${0}`, 'o.b["c-d"]?.["e f"][0];'],
  [
    expr`{ ${'b'}: 1, ${'c-d'}() {}, ${'__proto__'}: 2, ${a}, __proto__: null }`,
    '({b:1,"c-d"(){},["__proto__"]:2,a,__proto__:null});',
  ],
  [
    stmt`class A { ${'constructor'}() {} static ${'x y'} = 1; #${'p'}; }`,
    'class A{["constructor"](){}static"x y"=1;#p;}',
  ],
  // Statements
  [stmt`${body} ${[a, [new Writer().comment('c')]]} last();`, 'one();two();a;// c\nlast();'],
  [stmt`if (x) ${body} else ${stmt`let y`}`, 'if(x){one();two();}else{let y;}'],
  [stmt`switch (x) { case ${1}: ${body}; break; }`, 'switch(x){case 1:one();two();break;}'],
  [stmt`${fn({ name: 'f' }, () => {})}`, 'function f(){}'],
  [stmt`function f() { ${stmt`'use strict'; g();`} }`, 'function f(){"use strict";g();}'],
  [
    stmt`break; return yield await super.x(this.#y, new.target);`,
    'break;return yield await super.x(this.#y,new.target);',
  ],
  [stmt`with (o) f(010);`, 'with(o)f(010);'],
  // After ...
  [
    expr`f(...${[1, a]}, [...${[]}, ...${a}, ...${new Set()}], { ...${{ b: 1 }}, ...${Object.create(null)} })`,
    'f(1,a,[...a,...new Set()],{b:1});',
  ],
  // Module paths
  [
    stmt`import ${'d'}, { ${'x'}, ${'y-z'} as ${a} } from ${'m"'}; import ${'p'}`,
    'import d,{x,"y-z"as a}from"m\\"";import"p";',
  ],
  [
    stmt`export * as ${'n s'} from ${'m'} with { type: ${'json'} }; export { ${a} as ${'b-c'}, ${'x'} };`,
    'export*as"n s"from"m"with{type:"json"};export{a as"b-c",x};',
  ],
  // Template literals
  [expr`\`a ${'`${x}'} \${1 + ${2}} $${3}\n\``, '`a ${"`${x}"} ${1+2} $${3}\\n`;'],
  // JSX
  [
    expr`<p id=${'"'} lang={${a}} ${'data-x'}="&lt;">from ${'<b>{x}'} &amp; ${expr`<i />`}</p>`,
    '<p id={"\\""} lang={a} data-x="&lt;">from {"<b>{x}"} &amp; <i/></p>;',
  ],
  [expr`<${expr`ui.Box`}><${'h1'} /></${expr`ui.Box`}>`, '<ui.Box><h1/></ui.Box>;'],
  [expr`<${imported('default', './card.js')} />`, 'import Card from"./card.js";<Card/>;'],
  // TypeScript
  [expr.ts`f<${ident('T')}>(x as ${'a'})`, 'f<T>(x as"a");'],
  [expr`f<T>(x)`, 'f<T>x;'],
  [
    stmt.ts`let ${'v'}: ${expr.ts`Map<${expr.ts`string[]`}, ${-1}> | null`} = 1;`,
    'let v:Map<string[],-1>|null=1;',
  ],
  [
    stmt.ts`type ${'T'} = ${{ 'a-b': [true, undefined], c: expr`N.M` }};`,
    'type T={"a-b":[true,undefined];c:N.M;};',
  ],
  [
    stmt.ts`interface ${'I'} extends ${'B'} { ${'x y'}?: ${code({ type: 'TSNeverKeyword' })} }`,
    'interface I extends B{"x y"?:never;}',
  ],
  [
    stmt.ts`enum ${'E'} { ${'a b'} = ${1} } function f(${'x'}?: ${expr.ts`() => void`}) {}`,
    'enum E{"a b"=1,}function f(x?:()=>void){}',
  ],
  [
    stmt.ts`function f<${'T'}>(a: ${imported('T', 'm', { type: true })}, b: ${unique('string')}) {}`,
    'import type{T as T2}from"m";function f<T>(a:T2,b:string2){}',
  ],
  [
    stmt.ts`declare module ${'*.svg'} { interface I { ${'new'}(): void } }`,
    'declare module"*.svg"{interface I{"new"():void;}}',
  ],
  [expr.ts`f(${expr`a < b`}, c > (d || e), ${expr`a?.b`}!.c)`, 'f((a<b),c>(d||e),a?.b!.c);'],
  [expr`<p ${'xlink:href'}="a">${expr`/* {f()} */ <b />`}</p>`, '<p xlink:href="a">{/* {f()} */<b/>}</p>;'],
  [stmt.ts`if (${expr`a < b`} > (c || d)) e as T`, 'if((a<b)>(c||d))e as T;'],
  [
    stmt.ts`declare module ${'virtual:a'} {} declare module ${'b'};`,
    'declare module"virtual:a"{}declare module"b";',
  ],
  [stmt.ts`export const ${'x'}: 1; export function f(): void;`, 'export const x:1;export function f():void;'],
  [
    stmt.ts`let T; function f<${T}>(x: ${T}): { [${K} in ${T}]: ${K} } {}`,
    'let T;function f<T2>(x:T2):{[T3 in T2]:T3}{}',
  ],
  [stmt.ts.parse('f(<T>x, <T,U>(y) => y)'), 'f(<T>x,<T,U>(y)=>y);'],
  [expr.ts`${a}<${expr.ts`void`}>`, 'a<void>;'],
  // Comments
  [expr`f(... /*1*/ ${a}, (... /*2*/ ${'b'}) => 1, { /*3*/ ${a} })`, 'f(/*1*/...a,(/*2*/...b)=>1,{/*3*/a});'],
  [stmt.parse('#!/usr/bin/env node\nf()'), '#!/usr/bin/env node\nf();'],
])('template %# fills its holes', (made, expected) => expect(tokens(text(made))).toBe(tokens(expected)));

test('backslashes mean what they would in a file', () =>
  expect(evaluate(String(expr`[/\d+/.source, '\n\\', String.raw\`\u\`, '\u{41}']`))).toEqual([
    '\\d+',
    '\n\\',
    '\\u',
    'A',
  ]));

test('comments are kept, at each filling', () => {
  const make = (value) => stmt`
    /**
     * Doc.
     */
    f(/* why */ ${value}); // beside
  `;
  const one = (value) => `/**\n * Doc.\n */\nf(/* why */${value}); // beside`;
  expect(new Writer().add(make(1), make(2)).toString()).toBe(`${one(1)}\n${one(2)}`);
});

test.each([
  ['var yield = 1; yield + 1', 2],
  ['var await = 2; await * 2', 4],
  ['var yield = 1, await = 2; yield - await', -1],
  ['var let = 1, static = 2, interface = 3; let + static + interface', 6],
  ['yield: for (var i = 5 in {}) break yield; i', 5],
  ['if (1) function f(a, a) { return a; } f(1, 010)', 8],
  ['var n = 1;\n--> n++\n<!-- n++\nn', 1],
  ['var m = 1; 0 < !--m', true],
  ["'<!--'.length", 4],
])('the script %j means what it did', (source, value) =>
  expect(runInNewContext(new Writer().add(stmt.parse(source)).toString())).toBe(value),
);

test('parameter decorators pass the check of a program', () =>
  expect(new Writer().add(stmt.ts`export @d class A { m(@e a: 1) {} }`).toString()).toMatch(
    /m\(\s*@e\s+a: 1\)/,
  ));

const doubled = (seed) => Array.from({ length: 40 }).reduce((value) => [value, value], seed);

test('a long union stays flat', () => {
  const union = Array.from({ length: 5000 }, (_, index) => expr.ts`${index}`).reduce(
    (left, right) => expr.ts`${left} | ${right}`,
  );
  expect(String(stmt.ts`type T = ${union};`)).toMatch(/^type T = 0 \| 1 \| 2 \| .* 4999;$/);
});

test('ascii keeps the entities in JSX text', () =>
  expect(expr`<pre>é&#10;</pre>`.toString({ ascii: true })).toBe('<pre>&#233;&#10;</pre>'));

test('a call site is parsed once', () => {
  let reads = 0;
  const strings = Object.defineProperty(['f(', ')'], 'raw', { get: () => (reads++, ['f(', ')']) });
  expr(strings, 1);
  const before = reads;
  expect(String(expr(strings, 2))).toBe('f(2)');
  expect(reads).toBe(before);
});

test('parse takes source as it is', () => {
  expect(String(expr.parse('`${a}\\``'))).toBe('`${a}\\``');
  expect(String(stmt.ts.parse('let _hole0_: T'))).toBe('let _hole0_: T;');
});

test('a syntax error shows the template', () => {
  const error = failure(
    () => stmt`let a = ${1};
f(${2}, ]);`,
  );
  expect(error).toMatchObject({ code: 'syntax', line: 2, column: 9 });
  expect(error.message).toBe(
    'Unexpected token (2:9)\n\n  1 | let a = ${…};\n> 2 | f(${…}, ]);\n    |         ^',
  );
});

test.each([
  [() => expr`'Hi ${'x'}'`, 'misplaced', /inside a string/],
  [() => stmt`'${'x'}'; f()`, 'misplaced', /inside a string/],
  [() => expr`<a href="/${'x'}" />`, 'misplaced', /inside a string/],
  [() => expr`/a${'x'}/`, 'misplaced', /new RegExp/],
  [() => stmt`f(); // ${'x'}`, 'misplaced', /w\.comment/],
  [() => expr`get${'x'}`, 'misplaced', /whole name/],
  [() => stmt`${'alert(1)'}`, 'misplaced', /must be Code/],
  [() => stmt`x = ${1} f()`, 'syntax', /semicolon/],
  [() => expr`f(${body})`, 'misplaced', /not an expression/],
  [() => expr`${'x'} = 1`, 'misplaced', /Cannot assign/],
  [() => expr`{ ${'x'} }`, 'misplaced', /shorthand/],
  [() => expr`o.${expr`f()`}`, 'misplaced', /computed key/],
  [() => expr`o.${a}`, 'misplaced', /computed key/],
  [() => stmt.ts`let x: ${{ [Symbol.iterator]: 1 }}`, 'misplaced', /symbol/],
  [() => expr`${stmt`a();`}[1]`, 'misplaced', /not an expression/],
  [() => expr`f(...${{}})`, 'misplaced', /expected an array/],
  [() => stmt`let ${'a b'}`, 'invalid-name', /not a variable name/],
  [() => stmt`let ${imported('a', 'b')}`, 'invalid-name', /imported/],
  [() => stmt`import x from ${a}`, 'invalid-argument', /must be a string/],
  [() => expr`<${'a'}></${'b'}>`, 'syntax', /closing tag/],
  [() => expr`<${unique('A')}></${unique('B')}>`, 'syntax', /closing tag/],
  [() => expr`<${a} />`, 'misplaced', /HTML tag/],
  [() => stmt.ts`let x: ${new Date()}`, 'misplaced', /as a type/],
  [() => expr`f(${{ g() {} }})`, 'unsupported-value', /value\.g[^]*\^/],
  [() => expr`a; b`, 'syntax', /follows; statements need stmt/],
  [() => expr`a ${'<'} b`, 'syntax', /cannot be an operator/],
  [() => stmt`const a: number = ${1}`, 'syntax', /needs stmt\.ts/],
  [() => expr`a as number`, 'syntax', /needs expr\.ts/],
  [() => stmt.parse('n = 2 <!--m'), 'syntax', /comment in a script[^]*\(1:7\)/],
  [() => stmt.ts.parse('a < b > // c\n -1'), 'syntax', /TypeScript compares here/],
  [() => expr.ts`<b>${a}`, 'syntax', /Unterminated JSX/],
  [() => new Writer().add(stmt.ts`const x: 1;`).toString(), 'syntax', /initializer/],
  [() => String(stmt.ts`let x: ${doubled(1)}`), 'too-large', /./],
  [() => String(stmt`${doubled(body)}`), 'too-large', /./],
  [() => expr('a'), 'invalid-argument', /expr\.parse/],
  [() => expr.parse('['.repeat(100_000)), 'too-deep', /too deeply/],
])('misuse %# is refused', (work, code, message) =>
  expect(failure(work)).toMatchObject({ code, message: expect.stringMatching(message) }),
);
