// Edits that must change nothing, in files that we did not write.
import assert from 'node:assert/strict';
import { parseFile } from '@jswright/edit/parse';
import { expr, slot, stmt } from 'jswright';
import { edit } from 'jswright/edit';

const [a, b, c, rest] = [slot(), slot(), slot(), slot()];

/** Each gives new Code, so that the editor cannot tell that a replacement is its pattern. */
const SHAPES = [
  () => expr`${a}(...${rest})`,
  () => expr`new ${a}(...${rest})`,
  () => expr`${a}.${b}`,
  () => expr`${a} ? ${b} : ${c}`,
  () => expr`${a} && ${b}`,
  () => expr`${a} + ${b}`,
  () => expr`!${a}`,
  () => expr`{ ${rest} }`,
  () => expr`(${rest}) => ${a}`,
  () => expr`<${a} ${rest}>{...${b}}</${a}>`,
  () => stmt`return ${a};`,
  () => stmt`if (${a}) ${b}; else ${c};`,
  () => stmt`function ${a}(${rest}) { ${b} }`,
];

const LAYOUT =
  /^(start|end|loc|extra|\w*[cC]omments|selfClosing|closingElement|errors|expression|method|shorthand)$/;

function treeOf(text, path) {
  const words = (node) =>
    node.value
      .split(/[ \t]*[\r\n][ \t\r\n]*/)
      .filter(Boolean)
      .join(' ');
  const means = (node) => node?.type !== 'EmptyStatement' && (node?.type !== 'JSXText' || words(node) !== '');
  return JSON.stringify(parseFile(text, { path, attachComment: false }).program, (key, value) => {
    if (LAYOUT.test(key) && (key !== 'expression' || typeof value === 'boolean')) return undefined;
    if (value?.type === 'JSXText') return words(value);
    // Babel's generator puts braces around an `if` that stands before an `else`.
    if (key === 'consequent' && value.type === 'BlockStatement' && value.body.length === 1)
      return value.body[0];
    return typeof value === 'bigint' ? String(value) : Array.isArray(value) ? value.filter(means) : value;
  });
}

/** With no edits, or with each match replaced by itself, every byte stays. */
export function checkUnchanged(path, source) {
  const file = edit(source, { path });
  assert.equal(file.toString(), source, path);
  for (const pattern of SHAPES.map((shape) => shape()))
    file.find(pattern).forEach((match, index) => match.replace(index % 2 === 0 ? match : pattern));
  // Code that comes and goes makes the editor write the whole file.
  file
    .add(stmt`cameAndWent();`)
    .one(stmt`cameAndWent();`)
    .remove();
  assert.equal(file.toString(), source, path);
  assert.equal(file.changed, false, path);
}

/** With each match taken apart and put together again, the tree stays. */
export function checkRebuilt(path, source) {
  const file = edit(source, { path });
  for (const shape of SHAPES) for (const match of file.find(shape())) match.replace(shape());
  const [before, after] = [source, file.toString()].map((text) => treeOf(text, path));
  if (before === after) return;
  const at = [...before].findIndex((character, index) => character !== after[index]);
  assert.equal(
    after.slice(Math.max(0, at - 300), at + 200),
    before.slice(Math.max(0, at - 300), at + 200),
    path,
  );
}
