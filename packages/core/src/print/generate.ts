// The one call of Babel's generator.
import type * as t from '@babel/types';
import { generate } from '../tree/babel.js';

export function generated(
  node: t.Node,
  { compact, mapped }: { compact?: boolean; mapped?: boolean },
): ReturnType<typeof generate> {
  // It prints a #! line only for a File.
  if (node.type === 'Program' && node.interpreter) node = { type: 'File', program: node };
  // Not `minified`, which would drop the escapes that we put in `extra.raw`.
  return generate(node, mapped ? { compact, sourceMaps: true, sourceFileName: 'origins' } : { compact });
}
