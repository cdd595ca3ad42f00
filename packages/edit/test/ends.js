// The editor's two ends behind one signature: source text and a function that edits the whole file.
import { transformSync } from '@babel/core';
import { at } from 'jswright/babel';
import { edit } from 'jswright/edit';

const syntaxOf = (path) =>
  [/\.tsx?$/.test(path) && 'typescript', !path.endsWith('.ts') && 'jsx'].filter(Boolean);

export const babel = (source, path, plugins = [], options = {}) =>
  transformSync(source, {
    filename: path,
    configFile: false,
    babelrc: false,
    highlightCode: false,
    sourceType: 'unambiguous',
    parserOpts: { plugins: syntaxOf(path) },
    plugins,
    ...options,
  });

export function withEdit(source, change, path = 'file.tsx') {
  const file = edit(source, { path });
  change(file);
  return file.toString();
}

export const withAt = (source, change, path = 'file.tsx') =>
  babel(source, path, [() => ({ visitor: { Program: (program) => void change(at(program)) } })]).code;

/** The code without its layout, quotes and comments, and with Babel's way to number a name turned into ours. */
export function essence(source, path = 'file.tsx') {
  const plain = () => ({
    visitor: {
      EmptyStatement: (statement) => statement.remove(),
      'StringLiteral|DirectiveLiteral': ({ node }) => void delete node.extra,
      JSXText: (text) => void (text.node.value.includes('\n') && !text.node.value.trim() && text.remove()),
    },
  });
  const { code } = babel(source, path, [plain], { compact: true, comments: false });
  return code.replace(/\b_([a-z]+)\b/g, '$12');
}

export { failure } from '@jswright/testing/run';
