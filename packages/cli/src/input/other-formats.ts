// What to say of a file that fails as JSON, and whose name says that it is something else.

/** By extension: what the format is called, and a package that parses it. */
const FORMATS: Record<string, [name: string, parser: string] | undefined> = {
  '.yaml': ['YAML', 'yaml'],
  '.yml': ['YAML', 'yaml'],
  '.toml': ['TOML', 'smol-toml'],
  '.json5': ['JSON5', 'json5'],
  '.hjson': ['Hjson', 'hjson'],
  '.csv': ['CSV', 'csv-parse'],
  '.tsv': ['TSV', 'csv-parse'],
  '.xml': ['XML', 'fast-xml-parser'],
  '.ini': ['INI', 'ini'],
  '.env': ['a list of environment variables', 'dotenv'],
  '.xls': ['a spreadsheet', 'xlsx'],
  '.xlsx': ['a spreadsheet', 'xlsx'],
  '.ods': ['a spreadsheet', 'xlsx'],
};

export function otherFormat(extension: string): string | undefined {
  const [name, parser] = FORMATS[extension] ?? [];
  if (!name) return undefined;
  const relaxed = name === 'JSON5' ? ' If it only has comments and trailing commas, --relaxed reads it.' : '';
  return `This is ${name}, not JSON.${relaxed} Convert it to JSON first, or write a module that parses it (with the package ${parser}, say) and exports the result by default, and give that module to jswright dump.`;
}
