import { FLIPPED_ALIAS_KEYS, NODE_FIELDS, VISITOR_KEYS } from '@babel/types';
import {
  data,
  expr,
  fn,
  ident,
  imported,
  interpolate,
  join,
  part,
  stmt,
  toCode,
  unique,
  Writer,
} from 'jswright';
import ts from 'typescript';
import { evaluate, failure, repeatedNodes, run, runInNode } from '@jswright/testing/run';

const text = (made) => new Writer().add(made).toString({ compact: true, check: false });
/** The tokens of a source, but for the optional comma after a list's last item. */
const bare = (source) => source.replace(/\s/g, '').replace(/,([}>])/g, '$1');
const [a, b, A, B] = ['a', 'b', 'A', 'B'].map(ident);
const [string, steps] = [expr.ts`string`, [expr`f()`, stmt`g();`]];
const params = [part`${'a'} = ${1}`, 'b'];
const typed = [part.ts`${'a'}: ${string}`, part.ts`...b: 1[]`];
const decorators = [expr`d`, expr`e(1)`];
const members = [part.ts`readonly ${'a-b'}?: ${string}`, [part.ts`[key: string]: ${1}; new (): A`]];
const attributes = [part`${'type'}: ${'json'}`, part`b: 'c'`];

/** For each list in Babel's trees, a template that fills it from an array, and what that gives. */
const LISTS = [
  ['ArrayExpression.elements', () => expr`[0, ...${[1, a]}]`, '[0,1,a];'],
  ['ArrayPattern.elements', () => stmt`let [x, ${params}, ...y] = z;`, 'let[x,a=1,b,...y]=z;'],
  ['ArrayPattern.elements', () => stmt`[${[part`${expr`a.b`} = 1`, b]}] = z;`, '[a.b=1,b]=z;'],
  [
    'ObjectExpression.properties',
    () => expr`{ z: 1, ${[part`${'a-b'}: ${1}`, part`get ${'c'}() {}`, a]} }`,
    '({z:1,"a-b":1,get c(){},a});',
  ],
  [
    'ObjectPattern.properties',
    () => stmt`let { ${[part`${'a-b'}: ${'x'} = ${1}`, 'y', part`...z`]} } = o;`,
    'let{"a-b":x=1,y,...z}=o;',
  ],
  ['ObjectPattern.properties', () => stmt`({ ${[part`${'k'}: ${expr`a.b`}`]} } = o);`, '({k:a.b}=o);'],
  ['CallExpression.arguments', () => expr`f(...${[1, a]})`, 'f(1,a);'],
  ['OptionalCallExpression.arguments', () => expr`f?.(...${[1, a]})`, 'f?.(1,a);'],
  ['NewExpression.arguments', () => expr`new F(...${[1, a]})`, 'new F(1,a);'],
  ['SequenceExpression.expressions', () => join([a, 1], ','), 'a,1;'],
  [
    'TemplateLiteral.quasis TemplateLiteral.expressions',
    () => interpolate(['x', a, 'y', b]),
    '`x${a}y${b}`;',
  ],
  ['Program.body', () => stmt`${steps} h();`, 'f();g();h();'],
  ['Program.directives', () => stmt`${[stmt`'use a';`, stmt`'use b';`]}`, '"use a";"use b";'],
  ['BlockStatement.body', () => stmt`{ ${steps} }`, '{f();g();}'],
  [
    'BlockStatement.directives',
    () => stmt`function f() { ${['use a', 'use b'].map((use) => new Writer().directive(use))} }`,
    'function f(){"use a";"use b";}',
  ],
  ['StaticBlock.body', () => stmt`class A { static { ${steps} } }`, 'class A{static{f();g();}}'],
  ['TSModuleBlock.body', () => stmt.ts`namespace N { ${steps} }`, 'namespace N{f();g();}'],
  [
    'SwitchCase.consequent',
    () => stmt`switch (x) { case 1: ${steps} break; }`,
    'switch(x){case 1:f();g();break;}',
  ],
  [
    'SwitchStatement.cases',
    () => stmt`switch (x) { ${[1, 'b'].map((v) => part`case ${v}: return ${a};`)} default: f(); }`,
    'switch(x){case 1:return a;case"b":return a;default:f();}',
  ],
  [
    'VariableDeclaration.declarations',
    () => stmt`const ${[part`${'a'} = ${1}`, part`{ b } = c`]};`,
    'const a=1,{b}=c;',
  ],
  [
    'ClassBody.body',
    () => stmt`class A { x = 1; ${[part`static async ${'a b'}() { ${steps} }`, part`#p = ${1}`]} m() {} }`,
    'class A{x=1;static async"a b"(){f();g();}#p=1;m(){}}',
  ],
  ['FunctionDeclaration.params', () => stmt`function f(x, ${params}) {}`, 'function f(x,a=1,b){}'],
  ['FunctionExpression.params', () => expr`(function (${params}) {})`, '(function(a=1,b){});'],
  ['ArrowFunctionExpression.params', () => expr`(${params}) => 1`, '(a=1,b)=>1;'],
  ['ObjectMethod.params', () => expr`{ m(${params}) {} }`, '({m(a=1,b){}});'],
  [
    'ClassMethod.params ClassPrivateMethod.params',
    () => stmt`class A { m(${params}) {} #m(${params}) {} }`,
    'class A{m(a=1,b){}#m(a=1,b){}}',
  ],
  [
    'ClassMethod.params',
    () => stmt.ts`class A { constructor(${[part.ts`@Inject(T) private ${'a'}: ${string}`, 'b']}) {} }`,
    'class A{constructor(@Inject(T)private a:string,b){}}',
  ],
  [
    'TSDeclareFunction.params',
    () => stmt.ts`declare function f(${typed}): void;`,
    'declare function f(a:string,...b:1[]):void;',
  ],
  [
    'TSDeclareMethod.params',
    () => stmt.ts`declare class A { m(${typed}): void }`,
    'declare class A{m(a:string,...b:1[]):void;}',
  ],
  [
    'TSCallSignatureDeclaration.params TSConstructSignatureDeclaration.params TSMethodSignature.params',
    () => stmt.ts`interface A { (${typed}): 1; new (${typed}): 1; m(${typed}): 1 }`,
    'interface A{(a:string,...b:1[]):1;new(a:string,...b:1[]):1;m(a:string,...b:1[]):1;}',
  ],
  [
    'TSFunctionType.params TSConstructorType.params',
    () => stmt.ts`type A = (${typed}) => new (${typed}) => 1;`,
    'type A=(a:string,...b:1[])=>new(a:string,...b:1[])=>1;',
  ],
  [
    'TSInterfaceBody.body',
    () => stmt.ts`interface A { ${members} z: 1 }`,
    'interface A{readonly"a-b"?:string;[key:string]:1;new():A;z:1;}',
  ],
  [
    'TSTypeLiteral.members',
    () => stmt.ts`type A = ${expr.ts`{ ${members} }`};`,
    'type A={readonly"a-b"?:string;[key:string]:1;new():A;};',
  ],
  [
    'TSEnumDeclaration.members TSEnumBody.members',
    () => stmt.ts`enum E { Z, ${[part`${'a b'} = ${1}`, part.ts`B`]} }`,
    'enum E{Z,"a b"=1,B}',
  ],
  [
    'TSTupleType.elementTypes',
    () => stmt.ts`type A = [0, ...${[string, [1]]}, ...${A}];`,
    'type A=[0,string,[1],...A];',
  ],
  ['TSTupleType.elementTypes', () => stmt.ts`type A = [...${typed}];`, 'type A=[a:string,...b:1[]];'],
  [
    'TSUnionType.types TSIntersectionType.types',
    () => stmt.ts`type A = ${join([join(['a', null], '|'), B], '&')};`,
    'type A=("a"|null)&B;',
  ],
  [
    'TSTemplateLiteralType.quasis TSTemplateLiteralType.types',
    () => stmt.ts`type A = ${interpolate(['/', string, '/', B])};`,
    'type A=`/${string}/${B}`;',
  ],
  [
    'TSInterfaceDeclaration.extends',
    () => stmt.ts`interface I extends Z, ${['A', expr.ts`N.B<1>`]} {}`,
    'interface I extends Z,A,N.B<1>{}',
  ],
  [
    'ClassDeclaration.implements ClassExpression.implements',
    () => stmt.ts`class C extends ${[A]} implements ${[A, B]} {} x = class implements ${[A, B]} {};`,
    'class C extends A implements A,B{}x=class implements A,B{};',
  ],
  [
    'TSTypeParameterDeclaration.params',
    () => stmt.ts`function f<${[part.ts`${'T'} extends ${string}`, 'U']}>() {}`,
    'function f<T extends string,U>(){}',
  ],
  [
    'TSTypeParameterInstantiation.params',
    () => stmt.ts`g(f<Z, ...${[A, 1]}>(x), ...${[2]}, new M<...${[B]}>());`,
    'g(f<Z,A,1>(x),2,new M<B>());',
  ],
  [
    'ImportDeclaration.specifiers',
    () => stmt.ts`import d, { ${[part.ts`type ${'a-b'} as ${'a'}`, 'b']} } from 'm';`,
    'import d,{type"a-b"as a,b}from"m";',
  ],
  [
    'ExportNamedDeclaration.specifiers',
    () => stmt`export { ${[part`${a} as ${'a-b'}`, 'b']} };`,
    'export{a as"a-b",b};',
  ],
  [
    'ExportNamedDeclaration.specifiers',
    () => stmt`export { ${[part`${'default'} as ${'a'}`, 'b-c']} } from ${'m'};`,
    'export{default as a,"b-c"}from"m";',
  ],
  [
    'ImportDeclaration.attributes ExportNamedDeclaration.attributes ExportAllDeclaration.attributes',
    () =>
      stmt`import 'm' with { ${attributes} }; export { a } from 'm' with { ${attributes} }; export * from 'm' with { ${attributes} };`,
    'import"m"with{type:"json",b:"c"};export{a}from"m"with{type:"json",b:"c"};export*from"m"with{type:"json",b:"c"};',
  ],
  [
    'JSXOpeningElement.attributes',
    () => expr`<p ${[part`${'data-a'}=${'"'}`, part`b {...c}`]} {...${{ d: '&lt;', e: 'f', 'g h': 1 }}} />`,
    '<p data-a={"\\""} b {...c} d={"&lt;"} e="f" {...{"g h":1}}/>;',
  ],
  [
    'JSXElement.children JSXFragment.children',
    () => expr`<p>{...${['<', expr`<>{...${[a, 1]}}</>`]}}</p>`,
    '<p>{"<"}<>{a}{1}</></p>;',
  ],
  [
    'ClassDeclaration.decorators ClassExpression.decorators',
    () => stmt`@${decorators} class A {} x = @${decorators} class {};`,
    '@d@e(1)class A{}x=@d@e(1)class{};',
  ],
  [
    'ClassMethod.decorators ClassPrivateMethod.decorators',
    () => stmt`class A { @${decorators} m() {} @${decorators} #m() {} }`,
    'class A{@d@e(1)m(){}@d@e(1)#m(){}}',
  ],
  [
    'ClassProperty.decorators ClassPrivateProperty.decorators ClassAccessorProperty.decorators',
    () => stmt`class A { @${decorators} a; @${decorators} #b; @${decorators} accessor c; }`,
    'class A{@d@e(1)a;@d@e(1)#b;@d@e(1)accessor c;}',
  ],
  [
    'Identifier.decorators TSParameterProperty.decorators AssignmentPattern.decorators ObjectPattern.decorators',
    () =>
      stmt.ts`class A { constructor(@${decorators} a, @${decorators} private b, @${decorators} c = 1, @${decorators} { d }) {} }`,
    'class A{constructor(@d@e(1)a,@d@e(1)private b,@d@e(1)c=1,@d@e(1){d}){}}',
  ],
];

describe('lists', () => {
  test.each(LISTS)('%s can be filled from an array', (_, make, expected) => {
    const source = text(make());
    expect(bare(source)).toBe(bare(expected));
    expect(ts.createSourceFile('a.tsx', source, ts.ScriptTarget.Latest).parseDiagnostics).toEqual([]);
    expect(repeatedNodes(make().toAst())).toEqual([]);
  });

  test('the table has every list that Babel knows', () => {
    const isList = (check) => check?.type === 'array' || check?.each || check?.chainOf?.some(isList);
    const known = Object.keys(VISITOR_KEYS)
      .filter((type) => !FLIPPED_ALIAS_KEYS.Flow.includes(type))
      .flatMap((type) =>
        VISITOR_KEYS[type]
          .filter((field) => isList(NODE_FIELDS[type][field]?.validate))
          .map((field) => `${type}.${field.replace('parameters', 'params')}`),
      );
    // Proposals, places where neither language has decorators, and a list that has exactly one item.
    const notInTheLanguage =
      /^(Record|Tuple)Expression|^Struct|(assertions|exportsFilter)$|^(Object(Method|Property)|TSDeclareMethod)\.decorators|^TSIndexSignature/;
    const filled = LISTS.flatMap(([fields]) => fields.split(' '));
    expect(known.length).toBeGreaterThan(50);
    expect(known.filter((field) => !filled.includes(field) && !notInTheLanguage.test(field))).toEqual([]);
  });

  const none = [[], false, [null]];
  const one = part`case 1: f();`;

  test.each([
    [() => stmt.ts`interface A<${none}> extends ${none} { ${none} }`, 'interface A{}'],
    [() => stmt.ts`@${none} class A<${none}> extends ${none} implements ${none} { ${none} }`, 'class A{}'],
    [() => stmt.ts`class A extends ${none}<T> {}`, 'class A{}'],
    [() => stmt.ts`class A extends ${expr.ts`B<T>`} {}`, 'class A extends B<T>{}'],
    [
      () => stmt.ts`f<...${[]}>(<${none},>(${none}) => ({ ${none} }), <a ${false}>{...${[]}}</a>)`,
      'f(()=>({}),<a></a>);',
    ],
    [() => stmt.ts`let f = <${['T', 'U']}>(x: T) => x, y: M<...${[]}>;`, 'let f=<T,U>(x:T)=>x,y:M;'],
    [() => stmt.ts`class A<${[part.ts`const T`, part.ts`in U`]}> {}`, 'class A<const T,in U>{}'],
    [() => expr`<a {...${data({ b: 1 })}}>{...${Object.freeze(['c'])}}</a>`, '<a b={1}>{"c"}</a>;'],
    [() => stmt`switch (x) { ${none} ${null} }`, 'switch(x){}'],
    [
      () => stmt`switch (x) { case 0: ${none} ${one} ${[one]} break; default: }`,
      'switch(x){case 0:case 1:f();case 1:f();break;default:}',
    ],
    [() => stmt`switch (x) { ${part`${one} case 2:`}; g(); }`, 'switch(x){case 1:f();case 2:g();}'],
    [() => stmt`class A { ${part`a`} ${part`${[part`b`]} *c() {}`} [d]() {} }`, 'class A{a;b;*c(){}[d](){}}'],
    [
      () => stmt.ts`class A { ${part.ts`abstract m(): void; override n() {}`} }`,
      'class A{abstract m():void;override n(){}}',
    ],
    [() => stmt.ts`interface A { ${part`${'a'}: string`}, ${'b'} }`, 'interface A{a:string;b;}'],
    [() => expr`{ ${part`${'__proto__'}: 1`}, ${part.parse('b() {}')} }`, '({["__proto__"]:1,b(){}});'],
    [() => stmt`class A { ${part`${'constructor'}() {}`} }`, 'class A{["constructor"](){}}'],
    [() => expr`{ /*1*/ ${[part`/*2*/ a: 1`, part`b: 2`]} /*3*/ }`, '({/*1*//*2*/a:1,b:2/*3*/});'],
    [
      () => expr`<a {...${{ ['__proto__']: 1, 'x:y': 2 }}} {...${a}}>{...${a}}</a>`,
      '<a {...{["__proto__"]:1}} {...{"x:y":2}} {...a}>{...a}</a>;',
    ],
  ])('template %# has the items that it was given', (make, expected) =>
    expect(bare(text(make()))).toBe(bare(expected)),
  );

  test('10,000 parts fit in one list', () => {
    const parts = Array.from({ length: 10_000 }, (_, at) => part`${`k${at}`}: ${at}`);
    expect(Object.values(evaluate(String(expr`{ ${parts} }`))).at(-1)).toBe(9_999);
  });
});

describe('a part', () => {
  test('means what it would where it lands', () => {
    const pair = part.ts`${'k'}: ${'v'}`;
    const made = stmt.ts`interface I { ${pair} } class C { ${pair} } let { ${pair} } = { ${pair} }; (${pair}) => 1;`;
    expect(bare(text(made))).toBe(bare('interface I{k:"v";} class C{k:"v";} let{k:v}={k:"v"}; (k:"v")=>1;'));
  });

  test('keeps its data as it was when it was made', () => {
    let reads = 0;
    const [object, names, w] = [{ list: [1] }, ['x'], new Writer().add(expr`f()`)];
    const parts = [
      part.ts`a: ${object}`,
      part.ts`b: ${[object.list]}`,
      part`m(${names}) { ${w} return ${{ [toCode]: () => ++reads }}; }`,
    ];
    object.list.push(2);
    names.push('y');
    w.add(expr`g()`);
    expect(bare(text(expr`{ ${parts} }`))).toBe(bare('({a:{list:[1]},b:[[1]],m(x){f();return 1;}});'));
    expect(bare(text(stmt`class A { ${parts} }`))).toBe(
      bare('class A{a:{list:[1];};b:[[1]];m(x){f();return 1;}}'),
    );
  });

  test('holds dumped data exactly', () => {
    const [shared, cycle] = [[1], []];
    cycle.push(cycle);
    const values = [[shared, shared], cycle, Object.freeze([1]), [1, , 3], new Map([[1, new Date(0)]])];
    const made = evaluate(String(expr`{ ${values.map((value, at) => part.ts`${at}: ${value}`)} }`));
    expect([
      made[0][0] === made[0][1],
      made[1][0] === made[1],
      Object.isFrozen(made[2]),
      1 in made[3],
    ]).toEqual([true, true, true, false]);
    expect(made[4].get(1).getTime()).toBe(0);
  });

  test('takes imported and unique names', () => {
    const x = unique('x');
    const made = stmt.ts`let x, Map, Pet; class A { ${part.ts`m(${part.ts`${x}: ${imported('Pet', 'm', { type: true })}`}) { return [${x}, ${new Map()}]; }`} }`;
    expect(bare(text(made))).toBe(
      bare(
        'import type{Pet as Pet2}from"m"; let x,Map,Pet; class A{m(x2:Pet2){return[x2,new globalThis.Map()];}}',
      ),
    );
  });

  test('takes a call with it, once', () => {
    const w = new Writer();
    const entry = part.ts`a: ${{ b: w.call('f') }}`;
    expect(failure(() => stmt`class A { ${part`a = ${new Writer().call('f')}`} }`).code).toBe('moved-call');
    expect(w.add(expr`{ ${entry} }`).toString({ compact: true })).toBe('({a:{b:f()}});');
    expect(failure(() => w.add(expr`{ ${entry} }`)).code).toBe('moved-call');
  });

  test('is parsed once for each kind of list', () => {
    const keys = [1, 2].map(
      (value) => expr`{ ${part`key: ${value}`} }`[Symbol.for('jswright.node')].properties[0].key,
    );
    expect(keys[0]).toBe(keys[1]);
  });

  test.each([
    [part.ts`${'a'}: ${1}`, 'TSPropertySignature', 'a: 1;'],
    [part`${'a'}: ${1}`, 'ObjectProperty', 'a: 1'],
    [part.ts`a: ${expr`f()`}`, 'ObjectProperty', 'a: f()'],
    [part`m() {}`, 'ClassMethod', 'm() {}'],
    [part`case ${1}:`, 'SwitchCase', 'case 1:'],
    [part.ts`T extends ${1}`, 'TSTypeParameter', 'T extends 1'],
    [part`a-b=${1}`, 'JSXAttribute', 'a-b={1}'],
    [part`a as 'b'`, 'ExportSpecifier', 'a as "b"'],
    [part`a b="c"`, 'Program', 'a b="c"'],
    [part`a: 1, b: 2`, 'Program', 'a: 1, b: 2'],
    [part`a; b`, 'Program', 'a;\nb;'],
  ])('alone is read as the first list that it fits (%#)', (made, type, source) =>
    expect([structuredClone(made.toAst()).type, String(made)]).toEqual([type, source]),
  );

  test('is a parameter for fn, whose body gets each variable', () => {
    const made = fn(['a', part`{ b, c: [d] = [${3}] }`, false, part`...${unique('a')}`], (w, ...names) =>
      w.return(names),
    );
    expect(evaluate(String(made))(1, { b: 2 }, 4)).toEqual([1, 2, 3, [4]]);
  });

  test('that does not fit shows both templates', () =>
    expect(failure(() => stmt`class A { ${part`case ${1}:`} }`)).toMatchObject({
      code: 'misplaced',
      message: expect.stringMatching(
        /^This part does not fit in a class: [^]*> 1 \| case \$\{…\}:\n[^]*It was placed here \(1:11\)\n\n> 1 \| class A \{ \$\{…\} \}\n/,
      ),
    }));
});

describe('data', () => {
  test('dumps with options, for any hole', () => {
    const sorted = data({ b: [1], a: null }, { sortKeys: true });
    expect(bare(text(stmt.ts`const x: ${sorted} = ${sorted} as const;`))).toBe(
      'constx:{a:null;b:[1];}={a:null,b:[1]}asconst;',
    );
    expect(
      run(
        String(stmt`return ${data([Math.max], { replace: (v) => (v === Math.max ? expr`Math.max` : v) })}`),
      ),
    ).toEqual([Math.max]);
  });

  test('brings the imports for its classes', () => {
    class Point {
      x = 1;
    }
    const made = data([new Point()], { classes: [[Point, imported('Point', './point.mjs')]] });
    const main = new Writer().add(stmt`console.log(${made}[0].twice());`).toString();
    const point = 'export class Point { twice() { return 2 * this.x; } }';
    expect(runInNode({ 'main.mjs': main, 'point.mjs': point })).toBe('2');
  });

  test.each([[(value) => value], [data]])(
    '`as const` goes on the literals of shared or frozen values (%#)',
    (wrap) => {
      const shared = { a: 1 };
      expect(String(expr.ts`${wrap(Object.freeze({ a: 1 }))} as const`)).toBe(
        'Object.freeze({ a: 1 } as const)',
      );
      expect(String(expr.ts`${wrap([shared, shared])} as const`)).toMatch(
        /\{ a: 1 \} as const;[^]*\] as const;\n\}\)\(\)$/,
      );
    },
  );
});

const doubled = (seed) => Array.from({ length: 40 }).reduce((value) => [value, value], seed);

test.each([
  [() => part`a +`, 'syntax', /fits no list/],
  [() => part``, 'syntax', /fits no list/],
  [() => part`return 1;`, 'syntax', /statements need stmt/],
  [() => part`a } class B { b`, 'syntax', /fits no list/],
  [() => part`a: 1 }, { b: 2`, 'syntax', /fits no list/],
  [() => part`a) {} m(b`, 'syntax', /fits no list/],
  [() => part`a?: string`, 'syntax', /needs part\.ts/],
  [() => part`a: '${1}'`, 'misplaced', /inside a string/],
  [() => part`a: ${() => 1}`, 'unsupported-value', /sourceOf/],
  [() => part('a'), 'invalid-argument', /part\.parse/],
  [() => stmt.ts`class A { ${part`a: string`} }`, 'misplaced', /needs part\.ts/],
  [
    () => stmt.ts`interface A { ${part`a: ${expr`f()`}`} }`,
    'misplaced',
    /does not fit in an interface[^]*as a type/,
  ],
  [() => stmt`class A { ${['m() {}']} }`, 'misplaced', /not "m\(\) \{\}"\. Write part`/],
  [() => stmt`class A { ${[stmt`a = 1`]} }`, 'misplaced', /Write part`/],
  [() => stmt`class A { ${[undefined]} }`, 'misplaced', /not undefined/],
  [() => stmt`class A { ${'static'} m() {} }`, 'syntax', /semicolon/],
  [() => stmt`class A { ${[part`a`]}() {} }`, 'misplaced', /hole that stands alone/],
  [() => stmt`const ${'a'};`, 'syntax', /initializer/],
  [() => stmt`let ${[]};`, 'misplaced', /needs a variable/],
  [() => expr`{ ${{ a: 1 }} }`, 'misplaced', /\.\.\.\$\{object\}/],
  [() => expr`(${expr`a = 1`}) => 1`, 'invalid-name', /Write part`/],
  [() => expr`(${part`...a`}, b) => 1`, 'misplaced', /must be the last/],
  [() => expr`(${part.ts`private a`}) => 1`, 'misplaced', /constructor/],
  [() => stmt`switch (x) { ${steps} }`, 'misplaced', /Write part`case/],
  [() => stmt`switch (x) { ${[]} f(); }`, 'misplaced', /needs a case before it/],
  [() => expr`f(${part`a`})`, 'misplaced', /hole of its own/],
  [() => expr`f(${[part`a`]})`, 'misplaced', /hole of its own/],
  [() => new Writer().add(part`a`), 'misplaced', /statements with stmt/],
  [() => stmt.ts`class A extends ${[A, B]} {}`, 'misplaced', /one class/],
  [() => stmt.ts`interface A extends ${[expr.ts`A | B`]} {}`, 'misplaced', /named type/],
  [() => stmt.ts`let a: M<...${A}>`, 'misplaced', /array of types/],
  [() => stmt`@${['d']} class A {}`, 'misplaced', /must be Code/],
  [() => expr`{ ${doubled(part`a`)} }`, 'too-large', /items at most/],
  [() => expr.ts`{ ${[part.ts`a?: 1`, 'b']} }`, 'misplaced', /object type takes a part[^]*not "b"/],
  [() => data(1, null), 'invalid-argument', /options/],
])('misuse %# is refused', (work, code, message) =>
  expect(failure(work)).toMatchObject({ code, message: expect.stringMatching(message) }),
);
