// The output of a generator that gives one program.
import { basename, dirname } from 'node:path';
import { type Formatter, loadFormatter, mapComment } from '@jswright/project';
import type { Source } from '@jswright/writer';

async function formatted(code: string, file: string | undefined, formatter: Formatter): Promise<string> {
  const format = await loadFormatter(formatter, dirname(file ?? '.'));
  if (file) return format(code, basename(file));
  // A formatter tells the syntax from the name, and one of these two fits any program.
  return format(code, 'stdout.ts').catch(() => format(code, 'stdout.tsx'));
}

/** What to write, by file. No file means standard output, where a map goes into the code itself. */
export async function programFiles(
  { code, map }: Source,
  file: string | undefined,
  formatter?: Formatter,
): Promise<[file: string | undefined, text: string][]> {
  code = code.replace(/\n?$/, '\n');
  if (formatter) return [[file, await formatted(code, file, formatter)]];
  if (!map) return [[file, code]];
  const json = JSON.stringify(map);
  if (!file)
    return [
      [file, code + mapComment(`data:application/json;base64,${Buffer.from(json).toString('base64')}`)],
    ];
  return [
    [file, code + mapComment(`${encodeURIComponent(basename(file))}.map`)],
    [`${file}.map`, `${json}\n`],
  ];
}
