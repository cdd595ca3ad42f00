// Bytes to text, strictly: a byte that the encoding lacks is never turned into U+FFFD.
import { createRequire } from 'node:module';
import { ByteDecoder, type Encoding } from '@jswright/json/bytes';
import type Iconv from 'iconv-lite';

/** Loaded on demand, since most runs need none of its tables. */
export const iconv = (): typeof Iconv => createRequire(import.meta.url)('iconv-lite');

const UNICODE = /^(?:utf[-_]?(8|16|32)|ucs[-_]?[24])[-_]?([lb]e)?$/i;
const MARK = /^(efbbbf|fffe|feff|0000feff)/;

/** How many bytes `decoderFor` needs to see. */
export const HEAD_LENGTH = 4;

export interface Decoder {
  name: string;
  hasMark: boolean;
  /** The text of the next bytes, and where in it the first invalid one is. */
  read(bytes: Buffer, isLast: boolean): [text: string, fault: number | undefined];
}

/** A byte-order mark outranks the declared encoding, as it does in browsers. */
export function decoderFor(head: Buffer, declared = 'auto'): Decoder {
  const hasMark = MARK.test(head.toString('hex', 0, HEAD_LENGTH));
  const unicode = UNICODE.exec(declared);
  if (!hasMark && !unicode && declared !== 'auto') return legacyDecoder(declared);

  const decoder = new ByteDecoder();
  const [, bits, order = ''] = (!hasMark && unicode) || [];
  if (bits === '8') decoder.encoding = 'UTF-8';
  else if (bits && order) decoder.encoding = `UTF-${bits}${order.toUpperCase()}` as Encoding;
  return {
    hasMark,
    get name() {
      return decoder.encoding ?? 'UTF-8';
    },
    read(bytes, isLast) {
      const text = decoder.read(bytes, isLast);
      return [text, decoder.faultIn(text)?.index];
    },
  };
}

function legacyDecoder(name: string): Decoder {
  const decoder = iconv().getDecoder(name);
  return {
    name,
    hasMark: false,
    read(bytes, isLast) {
      const text = decoder.write(bytes) + (isLast ? (decoder.end() ?? '') : '');
      const fault = text.indexOf('\ufffd');
      return [text, fault < 0 ? undefined : fault];
    },
  };
}
