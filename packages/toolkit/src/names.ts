export {
  helper,
  ident,
  imported,
  type ImportOptions,
  named,
  type NamedOptions,
  unique,
} from '@jswright/core';
