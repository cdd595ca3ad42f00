// The libraries' errors advise a programmer. Here that advice is put in terms of flags.
const PHRASES: [library: string | RegExp, command: string][] = [
  ['the relaxed option', '--relaxed'],
  ['use decodeStream', 'use --lines'],
  [/\b(as|use) (items|entries)\b(?= says|\.$)/g, '$1 --$2'],
  ['With items or entries,', 'With --items or --entries,'],
  [/(?<=at \[(?:.*,)?)each(?=[,\]])/g, '*'],
  ['Read it with decodeStream, and items or entries.', 'Give a path that leads further in.'],
  [/ than maxDepth\b/, ' than --max-depth'],
  ['`maxDepth`', '--max-depth'],
  [/ than maxSize\b/, ' than --max-size'],
  [' A tagged value needs the allowTags option.', ''],
  ["; numbers: 'exact' keeps it.", '. Write it as a string.'],
  [/, or (list its class in tags and set allowTags|set allowUnknown to write null)\./, '.'],
  ['Use jsdump()', 'Use --format lines'],
  ['use jsdump()', 'use --format lines'],
  ['Put it in a Writer, or use dumpModule()', 'Use --format esm'],
  [', or stream it with jsdumpLines()', ''],
  ['`protoName`', '--name'],
  ['`listObjects`', '--list-objects'],
  ['`lineIn`', '--line-in'],
  ['`force`', '--force'],
  ['`into`', '--into'],
  ['`attributes`', '--attributes'],
  ['the `timeout` option', '--timeout'],
  [', or let unique() make one', ''],
  [' In a Babel plugin, place it with at(path) from jswright/babel.', ''],
  ['`js: 1.3`, or convert it with `replace`', '--js 1.3'],
  [", by hand or with the dumper's `replace`", ' in the module'],
];

export const inCommandTerms = (message: string): string =>
  PHRASES.reduce((text, [library, command]) => text.replace(library, command), message);
