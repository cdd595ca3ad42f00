// What a file does with `module.exports` and `exports` by hand, which an added export must not disturb.
import type * as t from '@babel/types';
import { identityOf, isTarget, type NodePath } from '@jswright/core';
import { isCommonJs } from '../languages.js';
import type { LinkedFile } from './file.js';

/** The key that is read from what stands here, as in `here.key`. */
function keyAt({ parent, field }: NodePath): unknown {
  if (field !== 'object') return undefined;
  const { property, computed } = parent as t.MemberExpression;
  return computed ? (property as t.StringLiteral).value : (property as t.Identifier).name;
}

const pathsOf = (name: string, { symbols }: LinkedFile): NodePath[] =>
  (symbols.scopes.free.get(name) ?? []).map(({ path }) => path);

const moduleExportsIn = (file: LinkedFile): NodePath[] =>
  pathsOf('module', file).flatMap((path) => (keyAt(path) === 'exports' ? path.above! : []));

/** Whether a file assigns to `exports[key]` something other than this name. */
export const setsExport = (file: LinkedFile, key: string, identity: object): boolean =>
  [...moduleExportsIn(file), ...pathsOf('exports', file)].some((path) => {
    if (keyAt(path) !== key || !isTarget(path.above!)) return false;
    const { right } = path.above!.parent as t.AssignmentExpression;
    return !right || identityOf(right) !== identity;
  });

/** Whether a file puts a value of its own in place of its exports, so that none can be added. */
export function replacesExports(file: LinkedFile): boolean {
  if (file.statements.some(({ type }) => type === 'TSExportAssignment')) return true;
  const assignments = moduleExportsIn(file).filter(isTarget);
  // In another kind of file, an assignment under a condition may be meant only for CommonJS.
  if (!isCommonJs(file.path))
    return assignments.some(({ above }) => above!.above!.parent!.type === 'Program');
  // `exports = module.exports = …` keeps the two as one.
  return assignments.length > 0 !== pathsOf('exports', file).some(isTarget);
}
