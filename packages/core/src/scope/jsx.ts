// JSX uses variables without naming them.
import type * as t from '@babel/types';

/** What the classic transform calls, unless a comment names another. */
export const JSX_FACTORY = 'React';

/** The variables that comments name for JSX to call, as in `@jsx h`. */
export const jsxPragmas = (comments: readonly t.Comment[]): string[] =>
  comments.flatMap(({ value }) =>
    value.includes('@jsx') ? Array.from(value.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g), ([, name]) => name) : [],
  );

/** In JSX, a name that starts in lower case is an HTML tag. */
export const asComponentName = (name: string): string =>
  name.replace(/^[a-z]/, (first) => first.toUpperCase());
