// Perl's JSON::XS, where it is installed. It runs in its own process, so it cannot take turns with the rest.
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';

const SCRIPT = fileURLToPath(new URL('../json-xs.pl', import.meta.url));

export function jsonXsVersion(): string | undefined {
  const { status, stdout } = spawnSync('perl', ['-MJSON::XS', '-e', 'print $JSON::XS::VERSION']);
  return status === 0 ? String(stdout) : undefined;
}

/** Perl prints 15 digits of a double. */
const parseRounded = (text: string): unknown =>
  JSON.parse(text, (_, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(15)) : value,
  );

/** Milliseconds a call. */
export function timeJsonXs(work: 'decode' | 'encode' | 'canonical', input: string): number {
  const output = execFileSync('perl', [SCRIPT, work], { input, encoding: 'utf8', maxBuffer: Infinity });
  const lineEnd = output.indexOf('\n');
  const agrees = (parse: (text: string) => unknown): boolean =>
    isDeepStrictEqual(parse(output.slice(lineEnd)), parse(input));
  // A reviver is slow, and most inputs need none.
  if (!agrees(JSON.parse) && !agrees(parseRounded)) {
    throw new Error('JSON::XS gave a wrong result.');
  }
  return Number(output.slice(0, lineEnd));
}
