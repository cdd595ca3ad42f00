import { codeMacro, expr, imported, macro, stmt } from 'jswright';

enum Port {
  Https = 443,
}

export const ports = macro(async (name: string) => new Map([[name, BigInt(Port.Https)]]));
export const plusOne = codeMacro<(n: number) => number>((n) => expr`((one) => ${n} + one)(1)`);
export const extension = macro((file: string) => expr`${imported('extname', 'node:path')}(${file})`);

// Each major of Babel has its own nodes for an enum, a type parameter and a bigint.
export const declarations = macro(
  () => stmt.ts`
    enum Colour { Red, Green = ${5} }
    function first<T extends string>(list: Array<T>): T { return list[0]; }
  `,
);
export const doubled = codeMacro<(n: bigint) => bigint>((n) => expr`${n} * ${2n}`);
