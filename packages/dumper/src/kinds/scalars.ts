// Built-ins whose whole state is one or two primitives.
import { globalName, n } from '@jswright/core';
import { type Kind, type Primitive, slotOf } from './item.js';
import { canName, primitive } from './primitives.js';

const DATE: Kind = {
  name: 'Date',
  isMadeFromState: true,
  ancient: true,
  read: (item) => item.note({ state: Date.prototype.getTime.call(item.source) }),
  create({ details }, { readable }) {
    const time = details.state as number;
    const isShown = readable && !Number.isNaN(time);
    return n.construct('Date', [primitive(isShown ? new Date(time).toISOString() : time)]);
  },
};

const FLAGS = {
  d: 'hasIndices',
  g: 'global',
  i: 'ignoreCase',
  m: 'multiline',
  s: 'dotAll',
  u: 'unicode',
  v: 'unicodeSets',
  y: 'sticky',
};

const REGEXP: Kind = {
  name: 'RegExp',
  fixedKey: 'lastIndex',
  read(item) {
    // The `flags` getter would ask own properties of these names first.
    const flags = Object.entries(FLAGS).filter(([, name]) => slotOf(RegExp.prototype, name, item.source));
    item.note({
      state: [slotOf(RegExp.prototype, 'source', item.source), flags.map(([letter]) => letter).join('')],
    });
  },
  keys({ source }, listed) {
    const keys = listed();
    return Object.is((source as RegExp).lastIndex, 0) || keys.includes('lastIndex')
      ? keys
      : ['lastIndex', ...keys];
  },
  declares: (key, value) => key === 'lastIndex' && typeof value === 'number',
  create: ({ details }) => n.regExp(...(details.state as [string, string])),
};

const boxed = ({ name, prototype }: { name: string; prototype: { valueOf(): unknown } }): Kind => ({
  name,
  ancient: name !== 'BigInt' && name !== 'Symbol',
  read(item) {
    const state = prototype.valueOf.call(item.source);
    if (typeof state === 'symbol' && !canName(state)) throw new TypeError('its symbol is not registered');
    item.note({ state });
  },
  keys({ details: { state } }, listed) {
    if (typeof state !== 'string') return listed();
    return listed().filter((key, at) => at >= state.length && key !== 'length');
  },
  create({ details }) {
    const value = [primitive(details.state as Primitive)];
    return name === 'BigInt' || name === 'Symbol'
      ? n.call(globalName('Object'), value)
      : n.construct(name, value);
  },
});

export const SCALARS: Kind[] = [DATE, REGEXP, ...[Number, String, Boolean, BigInt, Symbol].map(boxed)];

/** What JSON.rawJSON() makes would pass for a frozen object without a prototype. */
export const RAW_JSON: Kind = {
  name: 'RawJSON',
  keys(item) {
    item.note({ state: (item.source as { rawJSON: string }).rawJSON, lock: undefined });
    return [];
  },
  create: ({ details }) => n.call(n.member('JSON', 'rawJSON'), [n.string(details.state as string)]),
  // TypeScript's library has no name for it.
  type: () => ({
    type: 'TSTypeLiteral',
    members: [
      {
        type: 'TSPropertySignature',
        key: n.identifier('rawJSON'),
        readonly: true,
        typeAnnotation: { type: 'TSTypeAnnotation', typeAnnotation: { type: 'TSStringKeyword' } },
      },
    ],
  }),
};
