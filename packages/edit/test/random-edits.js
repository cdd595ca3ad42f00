// Random edits of a list in a random style. The list is also kept as plain data, which tells the tree
// that was meant, and acorn judges the text.
import assert from 'node:assert/strict';
import { Parser } from 'acorn';
import jsx from 'acorn-jsx';
import fc from 'fast-check';
import { expr, part, slot, stmt } from 'jswright';
import { edit } from 'jswright/edit';

const parser = Parser.extend(jsx());

function treeOf(text) {
  const tree = parser.parse(text.replace(/^\uFEFF/, ''), { ecmaVersion: 'latest', sourceType: 'module' });
  const means = (node) =>
    node?.type !== 'EmptyStatement' && !(node?.type === 'JSXText' && /^\s*\n\s*$/.test(node.value));
  return JSON.stringify(tree, (key, value) =>
    /^(start|end|raw)$/.test(key) ? undefined : Array.isArray(value) ? value.filter(means) : value,
  );
}

const VALUES = ['v#', '"s#"', '(v# + 1)', '[v#]', '`t#\n  u`', '{ k#: 1 }', '(x) => x#', '-#'];
const run = slot();

/** Each kind of list: the text around it, its items with `#` for a number, and how code for an item is made. */
const KINDS = [
  { around: ['x = [', ']'], items: VALUES, make: expr, pattern: expr`[...${run}]`, commas: true },
  { around: ['x(', ')'], items: VALUES, make: expr, pattern: expr`x(...${run})`, commas: true },
  {
    around: ['x = {', '}'],
    items: ['k#', 'k#: [1]', '"k-#": (1, 2)', 'm#() {}', '...v#'],
    make: part,
    pattern: expr`{ ${run} }`,
    commas: true,
  },
  {
    around: ['function x(', ') {}'],
    items: ['p#', 'p# = 1', '{ p# }'],
    make: part,
    pattern: stmt`function x(${run}) {}`,
    commas: true,
  },
  {
    around: ['function x() {', '}'],
    items: [
      'v#()',
      '[v#] = y',
      '(v# || y)()',
      '`t#\n`.length',
      'let l# = 1',
      'if (v#) y()',
      'v#++',
      '-v#',
      'return v#',
    ],
    make: stmt,
    pattern: stmt`function x() { ${run} }`,
    ends: true,
  },
  {
    around: ['class X {', '}'],
    items: ['f# = 1', 'f#', '[f#] = 2', '*g#() {}', 'm#() {}'],
    make: part,
    pattern: stmt`class X { ${run} }`,
    ends: true,
  },
  {
    around: ['x = <a ', '/>'],
    items: ['k#', 'k#="1"', 'k#={2}', '{...v#}'],
    make: part,
    pattern: expr`<a ${run} />`,
    isSpaced: true,
  },
  {
    around: ['x = <a>', '</a>'],
    items: ['<b# />', '<c#>t</c#>'],
    make: expr,
    pattern: expr`<a>{...${run}}</a>`,
    isJsx: true,
  },
];

const comment = fc.constantFrom('', '', '', 'block', 'line');

const cases = fc.record({
  kind: fc.nat(KINDS.length - 1),
  style: fc.record({
    indent: fc.constantFrom('  ', '    ', '\t'),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    mark: fc.constantFrom('', '\uFEFF'),
    hasLines: fc.boolean(),
    semicolons: fc.boolean(),
    trailingComma: fc.boolean(),
  }),
  items: fc.array(fc.record({ form: fc.nat(20), before: comment, after: comment, afterComma: comment }), {
    maxLength: 4,
  }),
  last: comment,
  edits: fc.array(
    fc.record({
      verb: fc.constantFrom('add', 'before', 'after', 'remove', 'replace', 'wrap', 'copy'),
      index: fc.nat(5),
      form: fc.nat(20),
    }),
    { minLength: 1, maxLength: 4 },
  ),
});

function sourceOf(
  { around, commas, ends, isSpaced, isJsx },
  { indent, lineEnd, mark, hasLines, semicolons, trailingComma },
  items,
  last,
) {
  const note = (form, name) =>
    isJsx || !form ? '' : form === 'block' ? ` /* ${name} */` : ` // ${name}\n${indent}`;
  const body = items.map(({ text, id, before, after, afterComma }, index) => {
    const next = items[index + 1];
    const lends = ends && !semicolons && hasLines && !around[0].startsWith('class');
    const guard = lends && index > 0 && /^[[(`-]/.test(text) ? ';' : '';
    const needsEnd = ends && (semicolons || (next && !lends && (!hasLines || /^[[*]/.test(next.text))));
    const comma = commas && (next || trailingComma) ? ',' : '';
    const start = hasLines ? `\n${indent}` : isJsx || (index === 0 && !isSpaced) ? '' : ' ';
    return `${start}${note(before, `before ${id}.`).slice(1)}${guard}${text}${needsEnd && !text.endsWith('}') ? ';' : ''}${note(after, `after ${id}.`)}${comma}${comma && note(afterComma, `past ${id}.`)}`;
  });
  const text = `// header\n${around[0]}${body.join('')}${note(last, 'last.')}${hasLines ? '\n' : ''}${around[1]}${semicolons ? ';' : ''}\n// footer\n`;
  return mark + text.replaceAll('\n', lineEnd);
}

function check({ kind: number, style, items: chosen, last, edits }) {
  const kind = KINDS[number];
  let count = 0;
  const itemFor = (form) => ({
    id: ++count,
    text: kind.items[form % kind.items.length].replaceAll('#', count),
  });
  const model = chosen.map((each) => ({ ...each, ...itemFor(each.form), isOld: true }));
  const source = sourceOf(kind, style, model, last);
  const file = edit(source, { path: 'file.jsx' });
  const list = () => file.find(kind.pattern)[0].get(run);

  for (const { verb, index, form } of edits) {
    const added = itemFor(form);
    const code = kind.make.parse(added.text);
    const at = index % model.length;
    const item = list().items[at];
    if (verb === 'add' || !item) {
      list().add(code);
      model.push(added);
    } else if (verb === 'wrap' || verb === 'copy') {
      if (!kind.commas || kind.make !== expr) continue;
      item.replace(verb === 'wrap' ? expr`w(${item})` : expr`[${item}, ${item}]`);
      model[at].text = verb === 'wrap' ? `w(${model[at].text})` : `[${model[at].text}, ${model[at].text}]`;
    } else {
      item[verb](...(verb === 'remove' ? [] : [code]));
      const replaces = verb === 'remove' || verb === 'replace';
      model.splice(verb === 'after' ? at + 1 : at, Number(replaces), ...(verb === 'remove' ? [] : [added]));
    }
  }

  const output = file.toString();
  const meant = kind.around.join(
    model.map(({ text }) => text).join(kind.commas ? ', ' : kind.ends ? ';\n' : kind.isJsx ? '' : ' '),
  );
  const shown = `${JSON.stringify(source)}\n${JSON.stringify(output)}\n${JSON.stringify(meant)}`;
  assert.equal(treeOf(output), treeOf(meant), shown);
  assert.ok(
    output.startsWith(`${style.mark}// header${style.lineEnd}`) &&
      output.endsWith(`// footer${style.lineEnd}`),
    shown,
  );
  assert.ok(style.lineEnd === '\n' ? !output.includes('\r') : !/(?<!\r)\n/.test(output), shown);
  // A comment between two items may be taken for either's, so those of a list that lost none must all stay.
  if (edits.some(({ verb }) => verb === 'remove')) return;
  for (const name of source.match(/(before|after|past) \d+\.|last\./g) ?? [])
    assert.equal(output.split(name).length, 2, `${name} ${shown}`);
}

export const randomEdits = (numRuns, seed) => fc.assert(fc.property(cases, check), { numRuns, seed });
