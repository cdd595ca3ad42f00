import { runInNewContext } from 'node:vm';
import { generate } from '@babel/generator';
import babelTemplate from '@babel/template';
import * as t from '@babel/types';
import { type Code, stmt, Writer } from 'jswright';
import type { Outcome } from '../outcome.js';
import { type Times, race, tabulate } from '../race.js';
import { times } from '../units.js';

const ROUTES = Array.from({ length: 5000 }, (_, id) => ({
  name: `route${id}`,
  path: `/items/${id}`,
  id,
  reply: { id, cached: true, tags: ['item', `page${id % 50}`] },
}));

const fillOurs = (): Code[] =>
  ROUTES.map(
    ({ name, path, id }) => stmt`function ${name}(request) {
      if (request.path !== ${path}) return null;
      return respond(request, { id: ${id}, cached: true });
    }`,
  );

const fillOursWithObject = (): Code[] =>
  ROUTES.map(
    ({ name, path, reply }) => stmt`function ${name}(request) {
      if (request.path !== ${path}) return null;
      return respond(request, ${reply});
    }`,
  );

// Parsed once, which is how @babel/template is fastest. It is CommonJS, hence `default`.
const [build, buildWithObject] = ['{ id: %%id%%, cached: true }', '%%reply%%'].map((reply) =>
  (babelTemplate as unknown as { default: typeof babelTemplate }).default.statement(
    `function %%name%%(request) {
      if (request.path !== %%path%%) return null;
      return respond(request, ${reply});
    }`,
  ),
);

const fillPeer = (): t.Statement[] =>
  ROUTES.map(({ name, path, id }) =>
    build({ name: t.identifier(name), path: t.stringLiteral(path), id: t.numericLiteral(id) }),
  );

const fillPeerWithObject = (): t.Statement[] =>
  ROUTES.map(({ name, path, reply }) =>
    buildWithObject({ name: t.identifier(name), path: t.stringLiteral(path), reply: t.valueToNode(reply) }),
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

const against = '@babel/template';

const raceToFill = (ours: () => Code[], peer: () => t.Statement[]): Times =>
  race({
    '`stmt`': { run: ours, check: (filled: Code[]) => servesEveryRoute(printOurs(filled, true)) },
    [against]: { run: peer, check: (filled: t.Statement[]) => servesEveryRoute(printPeer(filled)) },
  });

export function templates(): Outcome {
  const filling = raceToFill(fillOurs, fillPeer);
  const withObject = raceToFill(fillOursWithObject, fillPeerWithObject);
  const printing = race({
    '`stmt`': { run: () => printOurs(fillOurs(), false), check: servesEveryRoute },
    [against]: { run: () => printPeer(fillPeer()), check: servesEveryRoute },
    '`stmt`, with `check`': { run: () => printOurs(fillOurs(), true), check: servesEveryRoute },
  });
  const table = tabulate('Filling 5,000 templates', {
    Filling: filling,
    'With a small object': withObject,
    'Filling and printing': printing,
  });
  table.rows.push([
    'The cost of `check`',
    '',
    '',
    times(printing['`stmt`, with `check`'] / printing['`stmt`']),
  ]);
  const speedIn = (race: Times): number => race[against] / race['`stmt`'];
  return {
    comparisons: [
      { work: 'Filling templates', against, speed: speedIn(filling), target: { asFast: 5 } },
      {
        work: 'Filling templates, with a small object in one hole',
        against: `${against} with \`valueToNode\``,
        speed: speedIn(withObject),
        target: { asFast: 4 },
      },
      {
        work: 'Filling and printing templates',
        against,
        speed: printing[against] / printing['`stmt`, with `check`'],
        target: { asFast: 1.1 },
      },
      {
        work: 'Filling and printing templates, without `check`',
        against,
        speed: speedIn(printing),
        target: { asFast: 1.5 },
      },
    ],
    tables: [table],
  };
}
