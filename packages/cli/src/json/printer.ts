// The text that `jswright json` writes for one value, by the format of -t.
import { encode, JsonError, JsonNumber, type JsonOptions } from '@jswright/json';
import { CommandError, type FileLocation } from '../command-error.js';
import { inCommandTerms } from '../wording.js';

function asString(value: unknown, location: FileLocation): string {
  const isScalar =
    value instanceof JsonNumber || ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
  if (!isScalar && value !== null) {
    throw new CommandError(
      "-t string cannot write an array or an object. Pick a part, as in -e '$_ = $_.name'.",
      location,
    );
  }
  const text = String(value ?? '');
  if (text.isWellFormed()) return text;
  throw new CommandError('The string has a lone surrogate, which UTF-8 cannot hold. Use -t json.', location);
}

type Printer = (value: unknown, location: FileLocation) => string;

export function printerFor(to: string, flags: JsonOptions): Printer {
  const { indent, ascii, scriptSafe, rfc8785, iJson, maxDepth } = flags;
  const pretty = to === 'json-pretty';
  const spaceAfter = pretty || Boolean(indent);
  const layout = { pretty, indent, spaceAfter, canonical: pretty || flags.canonical };
  const options = { ...layout, ascii, scriptSafe, rfc8785, iJson, maxDepth, convertBlessed: true };
  return (value, location) => {
    if (to === 'none') return '';
    if (value === undefined)
      throw new CommandError('The code of -e left $_ undefined. For null, add ?? null.', location);
    try {
      return to === 'string' ? asString(value, location) : encode(value, options);
    } catch (error) {
      throw error instanceof JsonError ? new CommandError(inCommandTerms(error.message), location) : error;
    }
  };
}
