/** What to do instead, if a value that was given as data or as a node is a parsed node or a Babel path. */
export function adviceOnNodes(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if ('parentPath' in value && 'node' in value)
    return 'For a Babel path, use at(path) from jswright/babel, or code(path.node) for a copy.';
  return 'type' in value && 'loc' in value
    ? 'To place a Babel node as code, use code(node), or at(path) from jswright/babel in a plugin.'
    : undefined;
}
