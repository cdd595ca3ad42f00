import { codeMacro, expr, imported, macro } from 'jswright';

enum Port {
  Https = 443,
}

export const ports = macro(async (name: string) => new Map([[name, BigInt(Port.Https)]]));
export const plusOne = codeMacro<(n: number) => number>((n) => expr`((one) => ${n} + one)(1)`);
export const extension = macro((file: string) => expr`${imported('extname', 'node:path')}(${file})`);
