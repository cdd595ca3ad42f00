// Names for types, functions and files, from whatever text a document has.

const MAX_LENGTH = 70;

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

/** Returns a function that gives each name once, and then with a number. */
export function distinctNames(...reserved: string[]): (name: string) => string {
  const taken = new Set(reserved);
  return (name) => {
    const base = [...name].slice(0, MAX_LENGTH).join('');
    name = base;
    for (let count = 2; taken.has(name); count++) name = base + count;
    taken.add(name);
    return name;
  };
}
