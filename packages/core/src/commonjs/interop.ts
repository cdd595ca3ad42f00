// The functions that give `require` and `exports` the manners of ES modules. A converted module
// gets a copy of each that it calls. They are built from nodes, since dumping must not load a parser.
import type * as t from '@babel/types';
import * as n from '../tree/nodes.js';
import { type Sketcher, sketcher } from './sketch.js';

export type InteropName =
  'withDefault' | 'exportsOf' | 'untilLoaded' | 'isPlain' | 'namesOf' | 'namespaceOf' | 'starExporter';

interface Host {
  global(name: string): t.Expression;
  call(which: InteropName, ...args: t.Expression[]): t.Expression;
}

interface Definition {
  params: t.Identifier[];
  body: t.Statement[];
}

const id = n.identifier;
const text = (value: string): t.Expression => n.string(value);
const yes = (): t.Expression => n.boolean(true);

const define =
  (params: string[], body: (s: Sketcher, host: Host) => t.Statement[]) =>
  (host: Host): Definition => ({
    params: params.map(id),
    body: body(
      sketcher((name) => host.global(name)),
      host,
    ),
  });

/** While a module with `export *` loads, it gains names. It lists under this key the functions to tell of each. */
const followersKey = (s: Sketcher): t.Expression => s.call('Symbol.for', text('jswright.followers'));

export const INTEROP: Record<InteropName, (host: Host) => Definition> = {
  /** An object whose `default` is the default export of the required `m`. */
  withDefault: define(['m'], (s) => {
    const hasDefault = s.op(s.read('m?.__esModule'), '&&', s.op(text('default'), 'in', 'm'));
    return [s.give(s.choose(hasDefault, 'm', s.object({ default: 'm' })))];
  }),

  /** For the result `m` of `import()`. Node makes all of `exports` its `default`, and copies the other names just once. */
  exportsOf: define(['m'], (s) => {
    const descriptor = s.call('Object.getOwnPropertyDescriptor', s.call('Object', 'm.default'), 'name');
    const isLive = s.arrow(['name'], s.op(text('get'), 'in', s.call('Object', descriptor)));
    const isConverted = s.op('m.__esModule', '||', s.method(s.call('Object.keys', 'm'), 'some', isLive));
    return [s.give(s.choose(isConverted, 'm.default', 'm'))];
  }),

  /** Stands in for a module until its `require` has returned. Any use of it goes to `load()`. */
  untilLoaded: define(['load'], (s) => {
    const value = (): t.Expression => s.at(s.call('load'), 'key');
    const has = (): t.Expression => s.op('key', 'in', s.call('load'));
    const descriptor = s.object({ enumerable: yes(), configurable: yes(), get: s.arrow([], value()) });
    const traps = s.object({
      get: s.arrow(['_', 'key'], value()),
      has: s.arrow(['_', 'key'], has()),
      ownKeys: s.arrow([], s.call('Object.keys', s.call('load'))),
      getOwnPropertyDescriptor: s.arrow(
        ['_', 'key'],
        s.choose(has(), descriptor, n.unary('void', n.number(0))),
      ),
    });
    return [s.give(s.proxy(s.object({}), traps))];
  }),

  /** Whether `m` is a plain object of any realm, as `exports` is. */
  isPlain: define(['m'], (s) => [
    s.constant('prototype', s.call('Object.getPrototypeOf', s.op('m', '??', n.number(0)))),
    s.give(s.op(s.not('prototype'), '||', s.not(s.call('Object.getPrototypeOf', 'prototype')))),
  ]),

  /** The names that the required `m` exports. The indexes of a lone default array or string are none. */
  namesOf: define(['m'], (s, host) => {
    const hasNames = s.op(
      s.op(n.unary('typeof', id('m')), '===', text('function')),
      '||',
      host.call('isPlain', id('m')),
    );
    const names = s.method(
      s.call('Object.keys', 'm'),
      'filter',
      s.arrow(['name'], s.op('name', '!==', text('__esModule'))),
    );
    return [s.give(s.choose(hasNames, names, n.array([])))];
  }),

  /** The namespace object of the required `m`: sorted, read-only, live, and the same for every importer. */
  namespaceOf: define(['m'], (s, host) => {
    const shared = s.at('globalThis', s.call('Symbol.for', text('jswright.namespaces')));
    const tag = n.object([n.property(s.read('Symbol.toStringTag'), s.object({ value: text('Module') }))]);
    const isWhole = (): t.Expression =>
      s.op(s.op('name', '===', text('default')), '&&', s.not('m?.__esModule'));
    const descriptor = s.object({
      // A plain object may be a lone default export or a module's `exports`, so its `default` is not listed.
      enumerable: s.not(s.op(isWhole(), '&&', host.call('isPlain', id('m')))),
      get: s.arrow([], s.choose(isWhole(), 'm', s.at('m', 'name'))),
    });
    const add = s.call('Object.defineProperty', 'namespace', 'name', descriptor);
    const all = s.construct(
      'Set',
      s.choose('m?.__esModule', 'names', s.call('names.concat', text('default'))),
    );
    return [
      s.constant('made', { ...n.assign(shared, s.construct('WeakMap')), operator: '??=' }),
      s.when(s.call('made.has', 'm'), s.give(s.call('made.get', 'm'))),
      s.constant('namespace', s.call('Object.create', n.nullLiteral(), tag)),
      s.constant('names', host.call('namesOf', id('m'))),
      s.constant('add', s.arrow(['name'], add)),
      s.run(s.method(s.method(s.call('Array.from', all), 'sort'), 'forEach', 'add')),
      s.constant('followers', s.at(s.call('Object', 'm'), followersKey(s))),
      s.run(
        s.choose(
          'followers',
          s.call('followers.push', 'add'),
          s.call('Object.preventExtensions', 'namespace'),
        ),
      ),
      s.run(s.call('made.set', s.call('Object', 'm'), 'namespace')),
      s.give('namespace'),
    ];
  }),

  /**
   * Makes the function that carries out each `export *`. `loaders` load those modules: until the
   * last is in, a name that `exports` lacks is looked for there, since a cycle may ask for it.
   */
  starExporter: define(['loaders'], (s, host) => {
    const hasName = s.arrow(['load'], s.op('name', 'in', s.call('Object', s.call('load'))));
    const search = s.arrow(
      ['_', 'name'],
      [
        s.constant('load', s.call('loaders.find', hasName)),
        s.give(s.op('load', '&&', s.at(s.call('load'), 'name'))),
      ],
    );
    const live = s.object({ enumerable: yes(), configurable: yes(), get: s.arrow([], s.at('m', 'name')) });
    const add = s.arrow(
      ['name'],
      [
        s.when(s.call('closed.has', 'name'), n.returnStatement(null)),
        s.when(
          s.not(s.call('Object.hasOwn', 'exports', 'name')),
          s.run(s.call('Object.defineProperty', 'exports', 'name', live)),
          s.give(s.call('followers.forEach', s.arrow(['follower'], s.call('follower', 'name')))),
        ),
        // A name that two modules give different values is exported by neither. In a cycle, reading it may throw.
        s.attempt(
          s.when(
            s.not(s.call('Object.is', s.at('exports', 'name'), s.at('m', 'name'))),
            s.run(s.call('closed.add', 'name')),
            s.run(n.unary('delete', s.at('exports', 'name'))),
          ),
        ),
      ],
    );
    return [
      s.constant(
        'closed',
        s.method(s.construct('Set', s.call('Object.keys', 'exports')), 'add', text('default')),
      ),
      s.constant('followers', n.array([])),
      s.constant('done', n.array([])),
      s.run(s.call('Object.defineProperty', 'exports', followersKey(s), s.object({ value: 'followers' }))),
      s.run(
        s.call(
          'Object.setPrototypeOf',
          'exports',
          s.proxy(s.call('Object.create', n.nullLiteral()), s.object({ get: search })),
        ),
      ),
      s.give(
        s.arrow(
          ['m'],
          [
            s.constant('add', add),
            s.run(s.method(host.call('namesOf', id('m')), 'forEach', 'add')),
            s.constant('theirs', s.at(s.call('Object', 'm'), followersKey(s))),
            s.when('theirs', s.run(s.call('theirs.push', 'add'))),
            s.when(
              s.op(s.call('done.push', 'm'), '===', 'loaders.length'),
              s.run(s.call('Object.setPrototypeOf', 'exports', 'Object.prototype')),
            ),
          ],
        ),
      ),
    ];
  }),
};
