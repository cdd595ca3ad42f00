// The output of a generator that gives one program.
import { basename, dirname } from 'node:path';
import type { Formatter } from '@jswright/project';
import { mapComment } from '@jswright/project/file';
import type { Source } from '@jswright/writer';

async function formatted(source: Source, file: string | undefined, formatter: Formatter): Promise<Source> {
  const { throughFormatter, withFormatter } = await import('@jswright/project');
  return withFormatter(formatter, dirname(file ?? '.'), async (format) => {
    if (!format) return source;
    const as = async (name: string): Promise<Source> => {
      const code = (await format(new Map([[name, source.code]]))).get(name)!;
      return { code, map: source.map && throughFormatter(source.map, name, source.code, code) };
    };
    // A formatter tells the syntax from the name, and one of these two fits any program.
    return file ? as(basename(file)) : as('stdout.ts').catch(() => as('stdout.tsx'));
  });
}

/** What to write, by file. No file means standard output, where a map goes into the code itself. */
export async function programFiles(
  source: Source,
  file: string | undefined,
  formatter?: Formatter,
): Promise<[file: string | undefined, text: string][]> {
  source = { ...source, code: source.code.replace(/\n?$/, '\n') };
  const { code, map } = formatter ? await formatted(source, file, formatter) : source;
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
