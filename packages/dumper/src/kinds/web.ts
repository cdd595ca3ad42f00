// Built-ins of the web platform.
import { n } from '@jswright/core';
import { type Key, type Kind, slotOf } from './item.js';
import { canName, primitive } from './primitives.js';

/** Node keeps the insides of these under symbols of its own. */
const isPublic = (key: Key): boolean => typeof key === 'string' || canName(key);
const publicKeys: Kind['keys'] = (_, listed) => listed().filter(isPublic);

const fromText = (name: string, read: (source: object) => string): Kind => ({
  name,
  read: (item) => item.note({ state: read(item.source) }),
  isMadeFromState: true,
  keys: publicKeys,
  create: ({ details }) => n.construct(name, [n.string(details.state as string)]),
});

/** A header whose last value is empty reads as `"a, "`, from which the constructor would trim the space. */
function appended([name, value]: [string, string]): [string, string][] {
  const empty: [string, string][] = [];
  for (; value.endsWith(' '); value = value.slice(0, -2)) empty.push([name, '']);
  return [[name, value], ...empty];
}

const HEADERS: Kind = {
  name: 'Headers',
  optionalGlobal: 'Headers',
  // Iteration joins the values of one name, but lists each `set-cookie` by itself.
  read: (item) => item.note({ state: [...Headers.prototype.entries.call(item.source)].flatMap(appended) }),
  keys: publicKeys,
  create({ details }) {
    const pairs = (details.state as string[][]).map((pair) => n.array(pair.map(primitive)));
    return n.construct('Headers', pairs.length > 0 ? [n.array(pairs)] : []);
  },
};

/** The standard has getters for these. workerd gives each instance read-only properties instead. */
const STATE_KEYS: readonly Key[] = ['message', 'name', 'code'];
const hasGetters = (): boolean => Object.hasOwn(DOMException.prototype, 'name');

const DOM_EXCEPTION: Kind = {
  name: 'DOMException',
  optionalGlobal: 'DOMException',
  read(item) {
    const { source } = item;
    const holder = hasGetters() ? DOMException.prototype : source;
    if (!Object.hasOwn(holder, 'code')) throw new TypeError('it is no DOMException');
    item.note({ state: ['message', 'name'].map((key) => slotOf(holder, key, source)), born: 0 });
  },
  keys({ source }, listed) {
    const kept = new Set([...listed(), 'cause']);
    for (const key of ['stack', ...(hasGetters() ? [] : STATE_KEYS)]) kept.delete(key);
    return Reflect.ownKeys(source).filter((key) => kept.has(key) && isPublic(key));
  },
  create: ({ details }) => n.construct('DOMException', (details.state as string[]).map(primitive)),
};

/** New engines have this subclass for what older ones throw as a DOMException of that name. */
const QUOTA_EXCEEDED: Kind = {
  ...DOM_EXCEPTION,
  name: 'QuotaExceededError',
  typeName: 'DOMException',
  read(item, backings) {
    const { quota, requested } = item.source as Record<string, unknown>;
    if (quota !== null || requested !== null)
      throw new TypeError('a DOMException cannot hold its `quota` and `requested`');
    DOM_EXCEPTION.read!(item, backings);
  },
};

export const WEB: Kind[] = [
  fromText('URL', (source) => slotOf(URL.prototype, 'href', source)),
  fromText('URLSearchParams', (source) => URLSearchParams.prototype.toString.call(source)),
  HEADERS,
  DOM_EXCEPTION,
  QUOTA_EXCEEDED,
];
