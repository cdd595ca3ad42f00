// Which texts are names. Babel has this test too, but dumped data must not need Babel.

/** In strict code and modules too. */
const RESERVED_WORDS = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally
  for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

const ASCII_NAME = /^[A-Za-z_$][\w$]*$/;
/** Made when it is first needed: Unicode's classes take a millisecond to read. */
let anyName: RegExp | undefined;

/** Whether `name` is an identifier. With `refusesReserved` off, it need only fit after a dot. */
export function isValidIdentifier(name: string, refusesReserved = true): boolean {
  if (typeof name !== 'string' || (refusesReserved && RESERVED_WORDS.has(name))) return false;
  if (ASCII_NAME.test(name)) return true;
  if (!/[^\0-\x7f]/.test(name)) return false;
  anyName ??= new RegExp(String.raw`^[\p{ID_Start}_$][\p{ID_Continue}$\u200c\u200d]*$`, 'u');
  return anyName.test(name);
}
