// The LiteObject form: a constructor, and one `new` a record.
import type * as t from '@babel/types';
import {
  backend,
  breakBefore,
  checkText,
  describe,
  invalidArgument,
  isBindable,
  misplaced,
  n,
  nameClash,
  nameFromHint,
  NameGenerator,
  onOneLine,
  refuseOption,
  variableNamed,
  withinLimits,
} from '@jswright/core';
import { Builder, plan, type VariableHost } from '../build/builder.js';
import type { Item } from '../kinds/item.js';
import { ARRAY, GLOBALS } from '../kinds/table.js';
import { dataNode } from './trees.js';
import type { ValueOptions } from '../options.js';
import { descriptor, objectCall } from '../build/object-steps.js';
import { readRecords, type Records } from '../read/lite-records.js';
import { canDeclare, Script } from './script-scope.js';

/** Options for `jsodump` and `toLiteAst`. */
export interface LiteOptions extends ValueOptions {
  /** The constructor's name. */
  protoName: string;
  /** An array of records, or an object of them. */
  data: object;
  /** The attributes to write, in this order. Default: the sorted keys of all records. */
  attributes?: readonly string[];
  /** One attribute a line, not one record. */
  explode?: boolean;
  /** Number the lines, starting after this many. */
  lineIn?: number;
  /** Gets the number of the last line. */
  lineOut?: (line: number) => void;
  /** Also declare an array of the records' names, under this name. */
  listObjects?: string;
  /** Keep the records in one object of this name, not in a variable each. */
  into?: string;
  /** The value to write for a missing or `undefined` attribute. Default: `''`. */
  undef?: unknown;
}

/** A statement, and the nodes in it that start a further line. */
interface Row {
  statement: t.Statement;
  breaks: t.Node[];
}

/** `target[key] = value` as an own property. */
const put = (target: t.Expression, key: string, value: t.Expression): t.Statement =>
  n.statement(
    key === '__proto__'
      ? objectCall('defineProperty', target, n.string(key), descriptor(value))
      : n.assign(n.member(target, key), value),
  );

function constructorFor(name: string, attributes: string[]): t.FunctionDeclaration {
  const names = new NameGenerator((taken) => GLOBALS.has(taken));
  const params = attributes.map((attribute) => n.identifier(names.take(nameFromHint(attribute))));
  const body = attributes.map((attribute, at) => put({ type: 'ThisExpression' }, attribute, params[at]));
  const made = n.functionExpression(params, n.block(body));
  return { ...made, type: 'FunctionDeclaration', id: n.identifier(name) };
}

/** The records' names, and all that the script declares. */
function chooseNames({ graph, root }: Records, options: LiteOptions): [string[], Set<string>] {
  const { protoName, listObjects, into } = options;
  const declared = new Set<string>();
  for (const [option, name] of Object.entries({ protoName, listObjects, into })) {
    if (name === undefined && option !== 'protoName') continue;
    checkText(`The option \`${option}\``, name);
    if (declared.has(variableNamed(name).name)) {
      throw nameClash(`\`${option}\` is ${describe(name)}, as another option is. Give each its own name.`);
    }
    declared.add(name);
  }
  const names = root.values.map((_, slot) =>
    root.kind === ARRAY ? protoName + slot : (root.keys[slot] as string),
  );
  if (into !== undefined) return [names, declared];
  names.forEach((name, slot) => {
    const isName = isBindable(name) && canDeclare(name) && name !== '__proto__';
    if (isName && !declared.has(name)) return void declared.add(name);
    const problem = isName ? 'is also the name in `protoName` or `listObjects`' : 'is no variable name';
    graph.fail(
      { parent: root, slot },
      isName ? 'name-clash' : 'invalid-name',
      (path) =>
        `The record at ${path} would be called ${describe(name)}, which ${problem}. Use \`into\` to keep the records in one object.`,
    );
  });
  return [names, declared];
}

function rowsFor(options: LiteOptions): Row[] {
  const { protoName, into, listObjects, explode } = options;
  const read = readRecords(options.data, options);
  const { graph, root, records, attributes } = read;
  const [names, declared] = chooseNames(read, options);
  const script = new Script(declared, graph, options);
  const rows: Row[] = [];
  const add = <T extends t.Statement>(made: T, breaksOf: (statement: T) => t.Node[] = () => []): void => {
    for (const earlier of script.before.splice(0)) add(earlier);
    const statement = onOneLine(script.finish(made));
    rows.push({ statement, breaks: breaksOf(statement) });
  };

  add(constructorFor(protoName, attributes), ({ body }) => body.body.slice(0, explode ? undefined : 1));

  // What several records share, or nests very deeply, is made first.
  const scope: VariableHost = {
    add: (effect) => add(n.statement(effect)),
    declare(value) {
      const slot = script.temporary(protoName);
      scope.add(n.assign(slot, value));
      return () => slot;
    },
  };
  const layout = { compact: options.compact, jsonParse: false };
  const builder = new Builder(graph, layout, scope);
  const values = graph.items.filter((item) => item !== root && item.parent !== root);
  builder.declare(plan(values, layout), scope);

  const filler = 'undef' in options ? options.undef : '';
  const undef = dataNode(filler, { ...options, ...layout }, { root: 'undef' });
  const argumentsFor = ({ keys, values }: Item): t.Expression[] => {
    const held = new Map(keys.map((key, at) => [key, values[at]]));
    return attributes.map((key) => (held.get(key) === undefined ? undef : builder.expression(held.get(key))));
  };

  if (into !== undefined) add(n.declare('var', n.identifier(into), n.object([])));
  records.forEach((record, at) => {
    const made = n.construct(n.identifier(protoName), argumentsFor(record));
    const statement =
      into === undefined
        ? n.declare('var', n.identifier(names[at]), made)
        : put(n.identifier(into), names[at], made);
    add(statement, (finished) => (explode ? findNew(finished).arguments : []));
  });
  if (listObjects !== undefined)
    add(n.declare('var', n.identifier(listObjects), n.array(names.map((name) => n.string(name)))));
  return rows;
}

/** The `new` in a record's statement. */
function findNew(statement: t.Statement): t.NewExpression {
  if (statement.type === 'VariableDeclaration') return statement.declarations[0].init as t.NewExpression;
  const effect = (statement as t.ExpressionStatement).expression as t.AssignmentExpression | t.CallExpression;
  if (effect.type === 'AssignmentExpression') return effect.right as t.NewExpression;
  return ((effect.arguments[2] as t.ObjectExpression).properties[0] as t.ObjectProperty)
    .value as t.NewExpression;
}

interface Numbered {
  rows: Row[];
  /** The number that follows the last statement, if one is due. */
  closing: t.Comment[];
  lastLine: number;
}

/** Puts a comment with its own line's number first, and after every four lines. */
function numberLines(rows: Row[], lineIn: number | undefined): Numbered {
  const starts = rows.flatMap(({ statement, breaks }) => [statement, ...breaks]);
  if (lineIn === undefined) return { rows, closing: [], lastLine: starts.length };
  if (!Number.isSafeInteger(lineIn) || lineIn < 0) refuseOption('lineIn', 'a whole number from 0 up', lineIn);
  let line = lineIn;
  starts.forEach((node, at) => {
    if (at % 4 === 0) node.leadingComments = [n.lineComment(String(++line))];
    line++;
  });
  const closing = starts.length % 4 === 0 ? [n.lineComment(String(++line))] : [];
  return { rows, closing, lastLine: line };
}

function numberedRows(options: LiteOptions): Numbered {
  if (typeof options !== 'object' || options === null) {
    throw invalidArgument(`Expected options with \`protoName\` and \`data\`, not ${describe(options)}.`);
  }
  const rows = withinLimits(() => rowsFor(options));
  return numberLines(rows, options.lineIn);
}

/** The Babel program for `jsodump`. Line numbers are those of `jsodump`'s layout. */
export function toLiteAst(options: LiteOptions): t.Program {
  const { rows, closing, lastLine } = numberedRows(options);
  if (closing.length > 0) rows.at(-1)!.statement.trailingComments = closing;
  options.lineOut?.(lastLine);
  return n.program(rows.map(({ statement }) => statement));
}

/** Code with one constructor, and one line that calls it for each record. */
export function jsodump(options: LiteOptions): string {
  const { rows, closing, lastLine } = numberedRows(options);
  const { printLine } = backend();
  const lines = rows.map(({ statement, breaks }) => {
    breaks.forEach(breakBefore);
    return printLine(statement, options);
  });
  if (closing.length > 0) lines.push(printLine({ ...n.program([]), innerComments: closing }, options));
  const text = withinLimits(() => lines.join('\n'));
  if (options.lineIn !== undefined && text.split('\n').length !== lastLine - options.lineIn) {
    throw misplaced(
      'Code in a record holds a line break that cannot be escaped, so the lines cannot be numbered. Leave out `lineIn`.',
    );
  }
  options.lineOut?.(lastLine);
  return text;
}
