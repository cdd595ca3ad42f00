import { runInNewContext } from 'node:vm';
import { ident, stmt, Writer } from 'jswright';
import ts from 'typescript';
import type { Outcome } from '../outcome.js';
import { race, tabulate } from '../race.js';
import { times } from '../units.js';

const OPERATIONS = Array.from({ length: 3000 }, (_, id) => ({
  name: `getItem${id}`,
  type: `Item${id}`,
  path: `/items/${id}`,
}));

function writeOurs(check: boolean): string {
  const writer = new Writer();
  for (const { name, type, path } of OPERATIONS) {
    writer.add(stmt.ts`export function ${name}(id: string, options?: Options): Promise<${ident(type)}> {
      return request(${path}, { id, ...options });
    }`);
  }
  return writer.toString({ check });
}

function writePeer(): string {
  const f = ts.factory;
  const functions = OPERATIONS.map(({ name, type, path }) => {
    const optional = f.createToken(ts.SyntaxKind.QuestionToken);
    const string = f.createKeywordTypeNode(ts.SyntaxKind.StringKeyword);
    const argument = f.createObjectLiteralExpression([
      f.createShorthandPropertyAssignment('id'),
      f.createSpreadAssignment(f.createIdentifier('options')),
    ]);
    const call = f.createCallExpression(f.createIdentifier('request'), undefined, [
      f.createStringLiteral(path),
      argument,
    ]);
    return f.createFunctionDeclaration(
      [f.createModifier(ts.SyntaxKind.ExportKeyword)],
      undefined,
      name,
      undefined,
      [
        f.createParameterDeclaration(undefined, undefined, 'id', undefined, string),
        f.createParameterDeclaration(
          undefined,
          undefined,
          'options',
          optional,
          f.createTypeReferenceNode('Options'),
        ),
      ],
      f.createTypeReferenceNode('Promise', [f.createTypeReferenceNode(type)]),
      f.createBlock([f.createReturnStatement(call)], true),
    );
  });
  const end = f.createToken(ts.SyntaxKind.EndOfFileToken);
  return ts.createPrinter().printFile(f.createSourceFile(functions, end, ts.NodeFlags.None));
}

function requestsEveryPath(source: string): boolean {
  const exports: Record<string, (id: string) => string> = {};
  const request = (path: string, { id }: { id: string }): string => `${path}?${id}`;
  runInNewContext(ts.transpile(source, { module: ts.ModuleKind.CommonJS }), { exports, request });
  return OPERATIONS.every(({ name, path }) => exports[name]('a') === `${path}?a`);
}

export function typescript(): Outcome {
  const against = 'TypeScript’s factory and printer';
  const writing = race({
    '`stmt.ts`': { run: () => writeOurs(false), check: requestsEveryPath },
    '`stmt.ts`, with `check`': { run: () => writeOurs(true), check: requestsEveryPath },
    [against]: { run: writePeer, check: requestsEveryPath },
  });
  const table = tabulate('Writing 3,000 TypeScript functions', { Time: writing });
  table.head.push('As fast as TypeScript');
  for (const row of table.rows) row.push(times(writing[against] / writing[row[0]]));
  return { comparisons: [], tables: [table] };
}
