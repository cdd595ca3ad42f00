import { runInNewContext } from 'node:vm';
import { generate } from '@babel/generator';
import babelTemplate from '@babel/template';
import * as t from '@babel/types';
import { type Code, stmt, Writer } from 'jswright';
import type { Outcome } from '../outcome.js';
import { race, tabulate } from '../race.js';
import { times } from '../units.js';

const ROUTES = Array.from({ length: 5000 }, (_, id) => ({ name: `route${id}`, path: `/items/${id}`, id }));

const fillOurs = (): Code[] =>
  ROUTES.map(
    ({ name, path, id }) => stmt`function ${name}(request) {
      if (request.path !== ${path}) return null;
      return respond(request, { id: ${id}, cached: true });
    }`,
  );

// Parsed once, which is how @babel/template is fastest. It is CommonJS, hence `default`.
const build = (babelTemplate as unknown as { default: typeof babelTemplate }).default.statement(
  `function %%name%%(request) {
    if (request.path !== %%path%%) return null;
    return respond(request, { id: %%id%%, cached: true });
  }`,
);

const fillPeer = (): t.Statement[] =>
  ROUTES.map(({ name, path, id }) =>
    build({ name: t.identifier(name), path: t.stringLiteral(path), id: t.numericLiteral(id) }),
  );

function printOurs(statements: Code[], check: boolean): string {
  const writer = new Writer();
  for (const statement of statements) writer.add(statement);
  return writer.toString({ check });
}

const printPeer = (statements: t.Statement[]): string => generate(t.program(statements)).code;

function servesEveryRoute(program: string): boolean {
  const scope: Record<string, (...args: object[]) => unknown> = {
    respond: (_, reply) => (reply as { id: number }).id,
  };
  runInNewContext(program, scope);
  return ROUTES.every(({ name, path, id }) => scope[name]({ path }) === id && scope[name]({}) === null);
}

export function templates(): Outcome {
  const against = '@babel/template';
  const filling = race({
    '`stmt`': { run: fillOurs, check: (filled: Code[]) => servesEveryRoute(printOurs(filled, true)) },
    [against]: { run: fillPeer, check: (filled: t.Statement[]) => servesEveryRoute(printPeer(filled)) },
  });
  const printing = race({
    '`stmt`': { run: () => printOurs(fillOurs(), false), check: servesEveryRoute },
    [against]: { run: () => printPeer(fillPeer()), check: servesEveryRoute },
    '`stmt`, with `check`': { run: () => printOurs(fillOurs(), true), check: servesEveryRoute },
  });
  const table = tabulate('Filling 5,000 templates', { Filling: filling, 'Filling and printing': printing });
  table.rows.push(['The cost of `check`', '', times(printing['`stmt`, with `check`'] / printing['`stmt`'])]);
  return {
    comparisons: [
      {
        work: 'Filling templates',
        against,
        speed: filling[against] / filling['`stmt`'],
        target: { asFast: 5 },
      },
      {
        work: 'Filling and printing templates',
        against,
        speed: printing[against] / printing['`stmt`'],
        target: { asFast: 1.5 },
      },
    ],
    tables: [table],
  };
}
