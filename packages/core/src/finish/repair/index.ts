// All repairs, by type of node.
import { DOCS } from './docs.js';
import { ENUMS } from './enums.js';
import { LITERALS } from './literals.js';
import { MEMBERS } from './members.js';
import { PARENTHESES } from './parentheses.js';
import { inTurn, type Repair } from './repair.js';
import { TYPES } from './types.js';

export { isIdentifierName, MAX_ARGUMENTS, repairName } from './members.js';
export type { TextOptions } from './repair.js';

export const REPAIRS = new Map<string, Repair>();

// Where a type has several, parentheses go in first, since the others may change the type of the node.
for (const table of [PARENTHESES, DOCS, TYPES, LITERALS, MEMBERS, ENUMS]) {
  for (const [type, repair] of Object.entries(table) as [string, Repair][]) {
    const earlier = REPAIRS.get(type);
    REPAIRS.set(type, earlier ? inTurn(earlier, repair) : repair);
  }
}
