// The rules by which holes get their meaning, in the order in which they are tried.
import { byType, type Rule } from '../fill/compile.js';
import { JSX_RULES } from './jsx.js';
import { item, LIST_RULES } from './lists.js';
import { key, NAME_RULES } from './names.js';
import { STATEMENT_RULES } from './statements.js';
import { TEXT_RULES } from './text.js';
import { TYPE_RULES } from './types.js';

export const RULES: readonly Rule[] = [
  item,
  ...[LIST_RULES, STATEMENT_RULES, TYPE_RULES, JSX_RULES, TEXT_RULES, NAME_RULES].map(byType),
  key,
];
