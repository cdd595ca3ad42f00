// Names for types, functions and files, from whatever text a document has.
import { type Code, named, unique } from 'jswright';

const MAX_LENGTH = 70;

// A new generator needs only `named(text, { case: 'pascal', numbered: true })`. Clients already import the
// names of this one, so it keeps its own rules: API_KEY gives APIKEY, and numbers follow the document's order.
const wordsOf = (text: string): string[] => text.normalize('NFKC').match(/[\p{L}\p{Nd}]+/gu) ?? ['unnamed'];
const capital = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

export const pascalCase = (text: string): string => wordsOf(text).map(capital).join('');
export const camelCase = (text: string): string =>
  pascalCase(text).replace(/^./u, (first) => first.toLowerCase());

/** Lower case only, since some file systems ignore case. Windows keeps a few names for devices. */
export const fileName = (text: string): string =>
  wordsOf(text.normalize('NFKC').toUpperCase().toLowerCase().slice(0, MAX_LENGTH))
    .join('-')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)$/, '$&-api');

/** Makes the client's public names. One that is taken gets a number, in the order of the document. */
export function namer(...reserved: string[]): (text: string) => Code {
  const taken = new Set(reserved);
  return (text) => {
    const base = [...text].slice(0, MAX_LENGTH).join('');
    let name = base;
    for (let count = 2; taken.has(name); count++) name = base + count;
    taken.add(name);
    // `unique` spells a name that can be declared, such as `_class`.
    return named(String(unique(name)), { numbered: true });
  };
}
