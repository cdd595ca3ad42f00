// What the public types infer and refuse. TypeScript itself fails a `@ts-expect-error` that finds no error.
import { typeErrors } from '@jswright/testing/tsc';

const PRELUDE = `
  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  declare function typeOfValue<Actual>(value: Actual): { is<Expected>(same: Same<Actual, Expected>): void };`;

test('the comparison of types can fail', () => {
  expect(typeErrors(`${PRELUDE} typeOfValue(JSON.parse('1')).is<number>(true);`)).toContain('TS2345');
});

test('macros and snippets have the types that their callers see', () => {
  const errors =
    typeErrors(`import { type CallSite, callSite, type Code, codeMacro, macro, snippet } from 'jswright';
    ${PRELUDE}
    const load = macro(async (path: string, limit?: number) => new Map([[path, limit ?? 0]]));
    typeOfValue(load('a')).is<Map<string, number>>(true);
    // @ts-expect-error
    load(1);
    typeOfValue(macro(() => [1n])()).is<bigint[]>(true);

    typeOfValue(snippet(() => new Date())).is<Date>(true);
    typeOfValue(snippet(async () => ({ at: 1 }))).is<{ at: number }>(true);
    // @ts-expect-error
    snippet((argument: string) => argument);

    const assert = codeMacro<(test: boolean) => void>((test) => typeOfValue(test).is<Code>(true));
    // @ts-expect-error
    assert('yes');
    typeOfValue(codeMacro(() => 1)('a')).is<unknown>(true);
    typeOfValue(callSite()).is<CallSite>(true);`);
  expect(errors).toBe('');
});

test('results are typed, and wrong options do not compile', () => {
  const errors =
    typeErrors(`import { type Code, dump, expr, GenerationError, imported, isCode, join, stmt, Writer } from 'jswright';
    import { decode, encode } from 'jswright/json';
    import { type FileProblem, Project } from 'jswright/project';
    ${PRELUDE}
    typeOfValue(dump(1)).is<string>(true);
    typeOfValue(encode(1)).is<string>(true);
    typeOfValue(decode('1')).is<unknown>(true);
    const made: Code[] = [expr\`1\`, stmt.ts\`let a;\`, imported('a', 'b')];
    const unknown: unknown = made;
    if (isCode(unknown)) typeOfValue(unknown.toString()).is<string>(true);

    const project = new Project({ formatter: async (text) => text });
    typeOfValue(project.file('a.ts')).is<Writer>(true);
    typeOfValue(await project.render()).is<Map<string, string>>(true);
    typeOfValue(await project.check('out')).is<FileProblem[]>(true);

    // @ts-expect-error
    dump(1, { compcat: true });
    // @ts-expect-error
    join([], '-');
    // @ts-expect-error
    new Writer().toString({ format: 'amd' });
    // @ts-expect-error
    new Project({ formatter: 'dprint' });
    // @ts-expect-error
    if (unknown instanceof GenerationError && unknown.code === 'no-such-code') throw unknown;`);
  expect(errors).toBe('');
});
