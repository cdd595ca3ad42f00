// `invariant(test, message)` builds its message at every call. Rewritten, it does so only when the test fails.
import { expr, imported, slot } from 'jswright';

const invariant = imported('default', 'tiny-invariant');
const [test, rest] = [slot(), slot()];

export const eager = expr`${invariant}(${test}, ...${rest})`;
export const lazy = expr`${test} || ${imported('fail', 'acme/runtime')}(...${rest})`;
