/** Up to here, insertion beats the engine's sort, which has a high cost for each call. */
const FEW = 24;

/** JSON::XS sorts by code point and RFC 8785 by UTF-16 unit. They differ only from U+D800 up. */
function compare(a: string, b: string, byCodePoint: boolean): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x === y) continue;
    return byCodePoint && x >= 0xd800 && y >= 0xd800 ? rank(x) - rank(y) : x - y;
  }
  return a.length - b.length;
}

/** Puts surrogates above the rest of the Basic Multilingual Plane. */
function rank(unit: number): number {
  return unit < 0xe000 ? unit + 0x2800 : unit;
}

/** Sorts in place. */
export function sortKeys(keys: string[], byCodePoint: boolean): string[] {
  if (keys.length > FEW) return keys.sort((a, b) => compare(a, b, byCodePoint));
  for (let i = 1; i < keys.length; i++) {
    const key = keys[i];
    let j = i;
    for (; j > 0 && compare(keys[j - 1], key, byCodePoint) > 0; j--) keys[j] = keys[j - 1];
    keys[j] = key;
  }
  return keys;
}
