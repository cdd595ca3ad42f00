/** The comment that leads from a file to its source map. */
export const mapComment = (url: string): string => `//# sourceMappingURL=${url}\n`;

/** A file's text before that comment, and the comment. */
export function splitMapComment(text: string): [code: string, comment: string] {
  const at = text.lastIndexOf('//# sourceMappingURL=');
  return [text.slice(0, at), text.slice(at)];
}
