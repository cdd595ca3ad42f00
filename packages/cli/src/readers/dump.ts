// The reader for `dump`: the module's default export, in the form that the flags ask for.
import type { Exports } from '@jswright/macros/run';
import { type DumpForm, render } from '../forms.js';
import { hasDefault, letFinish, type Request } from './thread.js';

export default async function read(
  exports: Exports,
  { path, options }: Request<DumpForm>,
): Promise<string[]> {
  await letFinish(false);
  if (hasDefault(exports, path)) return render(exports.default, options);
  throw new Error('The module has no default export to dump.');
}
