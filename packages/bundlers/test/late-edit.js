/** `text()` reads draft.txt. If that starts with "draft ", another program saves the rest before the call ends. */
export const LATE_EDIT = {
  'draft.txt': 'draft one',
  'draft.js': `import { execSync } from 'node:child_process';
    import { readFileSync } from 'node:fs';
    export function text() {
      const read = readFileSync('draft.txt', 'utf8');
      if (read.startsWith('draft ')) execSync('printf "' + read.slice(6) + '" > draft.txt && sleep 0.1');
      return read;
    }`,
};

/** Here another program adds to the file in every call. */
export const RESTLESS = {
  ...LATE_EDIT,
  'draft.js': `import { execSync } from 'node:child_process';
    import { readFileSync } from 'node:fs';
    export const text = () => [readFileSync('draft.txt', 'utf8'), execSync('printf + >> draft.txt')][0];`,
};
