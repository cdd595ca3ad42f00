// Bytes to text, strictly: a byte that the encoding lacks is never turned into U+FFFD.
import { createRequire } from 'node:module';
import { ByteDecoder, type Encoding } from '@jswright/json/bytes';
import type Iconv from 'iconv-lite';

/** What iconv-lite is to put for invalid bytes. Its one-byte tables have U+FFFD for them whatever it is told. */
const INVALID = '\uffff';
/** In these, U+FFFD may be part of the text. */
const HAS_REPLACEMENT = ['cesu8', 'gb18030', 'chinese'];

/** Loaded on demand, since most runs need none of its tables. */
export const iconv = (): typeof Iconv =>
  Object.assign(createRequire(import.meta.url)('iconv-lite'), { defaultCharUnicode: INVALID });

/** As iconv-lite compares names. */
const simplified = (name: string): string => name.toLowerCase().replace(/:\d{4}$|[^\da-z]/g, '');

/** iconv-lite also knows these two, which make text of any bytes but are no way to read text. */
export const isEncoding = (name: string): boolean =>
  iconv().encodingExists(name) && !['hex', 'base64'].includes(simplified(name));

const UNICODE = /^(?:(?:unicode11)?utf(8|16|32)|ucs[24])([lb]e)?$/;
const MARK = /^(efbbbf|fffe|feff|0000feff)/;

/** How many bytes `decoderFor` needs to see. */
export const HEAD_LENGTH = 4;

export interface Decoder {
  name: string;
  hasMark: boolean;
  /** In a legacy code page, the byte that starts the first fault. */
  badByte?: number;
  /** The text of the next bytes, and where in it the first invalid one is. */
  read(bytes: Buffer, isLast: boolean): [text: string, fault: number | undefined];
}

/** A byte-order mark outranks the declared encoding, as it does in browsers. */
export function decoderFor(head: Buffer, declared = 'auto'): Decoder {
  const hasMark = MARK.test(head.toString('hex', 0, HEAD_LENGTH));
  const unicode = UNICODE.exec(simplified(declared));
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

/** No character of a legacy code page takes more bytes. */
const MAX_WIDTH = 6;

function legacyDecoder(name: string): Decoder {
  const [decoder, follower] = [iconv().getDecoder(name), iconv().getDecoder(name)];
  const invalid = new RegExp(HAS_REPLACEMENT.includes(simplified(name)) ? INVALID : `[${INVALID}\ufffd]`);
  // Its decoder of CESU-8 starts what it has left with the number 0.
  const rest = (): string => (decoder.end() || '').replace(`0${INVALID}`, INVALID);

  /** The first byte of the character that `follower` is in. It takes single bytes only where that may be asked. */
  let lead: number | undefined;
  function follow(bytes: Buffer, from: number): void {
    if (follower.write(bytes.subarray(0, from)) !== '') lead = undefined;
    for (const byte of bytes.subarray(from)) {
      lead ??= byte;
      const text = follower.write(Buffer.of(byte));
      if (invalid.test(text)) return;
      if (text !== '') lead = undefined;
    }
  }
  return {
    name,
    hasMark: false,
    read(bytes, isLast) {
      const text = decoder.write(bytes) + (isLast ? rest() : '');
      const fault = text.search(invalid);
      follow(bytes, fault < 0 ? Math.max(0, bytes.length - MAX_WIDTH) : 0);
      if (fault >= 0) this.badByte = lead;
      return [text, fault < 0 ? undefined : fault];
    },
  };
}

/** What to tell the user once a decoder has met a fault. */
export function encodingFault({ name, hasMark, badByte }: Decoder): string {
  if (badByte !== undefined) {
    const byte = badByte.toString(16).toUpperCase().padStart(2, '0');
    return `Found the byte 0x${byte}, which here is not ${name}. The file is damaged, or it has another encoding.`;
  }
  const advice = hasMark
    ? 'Its byte-order mark promises that encoding, so the file is damaged, cut short or of mixed encodings.'
    : 'If the file is in a legacy code page, name the right one, as in --encoding windows-1252.';
  return `Found bytes that are not ${name}. ${advice}`;
}
