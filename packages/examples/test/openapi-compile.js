import { spawnSync } from 'node:child_process';
import { TSC } from '@jswright/testing/tsc';

const FLAGS =
  `--ignoreConfig --module nodenext --target es2022 --strict --verbatimModuleSyntax --skipDefaultLibCheck
  --noUncheckedIndexedAccess --exactOptionalPropertyTypes --noUnusedLocals`.split(/\s+/);

/** What the compiler says against some files of a folder, which it compiles in place. */
export function compile(cwd, ...args) {
  const { stdout, stderr } = spawnSync(process.execPath, [TSC, ...FLAGS, ...args], { cwd, encoding: 'utf8' });
  return stdout + stderr;
}
