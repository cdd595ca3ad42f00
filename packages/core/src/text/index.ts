// What the other packages use of this folder.
export { adviceOnNodes } from './advice.js';
export {
  checkChoice,
  checkText,
  describe,
  GenerationError,
  type GenerationErrorCode,
  invalidArgument,
  invalidName,
  isStackOverflow,
  misplaced,
  refuseOption,
  tooDeep,
  withinLimits,
} from './errors.js';
export { escapeJson, escapeTemplate, quote, quotemeta } from './escape.js';
export { isValidIdentifier } from './identifiers.js';
export { type HtmlOptions, scriptTag } from './script-tag.js';
