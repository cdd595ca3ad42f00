// Copies the declarations of the helpers that a tree uses, and of those that they use in turn.
import type * as t from '@babel/types';
import { helperDeclaration } from '../scope/helper-marks.js';
import { invalidName } from '../text/errors.js';
import type { HelperMark } from '../tree/marks.js';
import * as n from '../tree/nodes.js';
import { withBanner } from './header.js';
import type { NameUsage } from './usage.js';

export interface Helper {
  mark: HelperMark;
  /** Its name in this program, once names are resolved. */
  local: string;
  statements: t.Statement[];
}

function refuseOwnDeclaration({ pending }: NameUsage): void {
  for (const [node, { mark, path }] of pending) {
    if (mark.kind !== 'helper' || path.role !== 'binding') continue;
    throw invalidName(
      `${node.name} is a helper, which brings its own declaration, so it cannot be declared. Use unique().`,
    );
  }
}

/** Each comes after those that it uses, as far as they form no circle. Chains may be long, so this does not recurse. */
export function copyHelpers(usage: NameUsage, copy: (declaration: t.Program) => t.Node): Helper[] {
  const helpers: Helper[] = [];
  if (usage.helpers.length > 0) refuseOwnDeclaration(usage);
  const met = new Set<HelperMark>();
  const stack: (HelperMark | Helper)[] = usage.helpers.splice(0).reverse();
  for (let next = stack.pop(); next; next = stack.pop()) {
    if ('mark' in next) helpers.push(next);
    else if (!met.has(next)) {
      met.add(next);
      const { innerComments, ...program } = copy(n.program([helperDeclaration(next)])) as t.Program;
      const { body } = withBanner({ ...program, directives: [] }, 'body', innerComments ?? []);
      stack.push({ mark: next, local: '', statements: body });
      for (const used of usage.helpers.splice(0).reverse()) stack.push(used);
    }
  }
  return helpers;
}
