import { readFileSync } from 'node:fs';
import { dependOn, snippet } from 'jswright';
import { extension, plusOne, ports } from './generator.mts' with { type: 'macro' };

const file = 'data.txt';

// The parameters hide a global that the result needs, and share a name with the macro's own.
export default (Map, one) => ({
  ports: ports('web'),
  sum: plusOne(one * Map),
  extension: extension(file),
  text: snippet(() => {
    const url = new URL(file, import.meta.url);
    dependOn(url);
    return readFileSync(url, 'utf8').trim();
  }),
});
