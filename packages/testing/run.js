// Ways to run generated code.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { makeFolder, PROCESS_SCRATCH } from './scratch.js';

/** Runs statements in strict mode, with these variables around them. */
export const run = (source, variables = {}) =>
  new Function(...Object.keys(variables), `"use strict";\n${source}`)(...Object.values(variables));

export const evaluate = (source, variables) => run(`return (${source}\n);`, variables);

/** Calls `use` with a folder that holds these files, and in which `jswright` resolves. */
export function inFolder(files, use) {
  const folder = makeFolder(PROCESS_SCRATCH, files);
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs the first of these files in a new Node, and returns what it printed. */
export const runInNode = (files, flags = []) =>
  inFolder(files, (cwd) =>
    execFileSync(process.execPath, [...flags, Object.keys(files)[0]], {
      cwd,
      encoding: 'utf8',
      stdio: 'pipe',
    }).trimEnd(),
  );

/** What `work` throws. */
export function failure(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Expected an error, but there was none.');
}

/** The nodes that stand in a tree more than once. */
export function repeatedNodes(root) {
  const [seen, repeated] = [new Set(), []];
  for (const stack = [root]; stack.length > 0;) {
    const value = stack.pop();
    if (typeof value !== 'object' || value === null) continue;
    if (value.type && seen.has(value)) repeated.push(value);
    seen.add(value);
    for (const child of Object.values(value)) stack.push(child);
  }
  return repeated;
}

/** What rule "safe to embed" forbids. */
export const UNSAFE = /<\/?script|<!--|[\u2028\u2029]|\p{Surrogate}/iu;

export const HOSTILE = [
  '</script><script>alert(1)</script>',
  '</ScRiPt ><img src=x onerror=alert(2)>',
  '<!--<script>',
  '"; alert(3); //',
  "'; alert(4); //",
  '`${alert(5)}`',
  '*/ alert(6) /*',
  '\nalert(7)',
  '\r\u2028alert(8)\u2029',
  '\\',
  '\0 \x01 \x02 \0, {',
  '\ud800 é 漢 😀',
  '{alert(9)}&amp;',
  '__proto__',
];
