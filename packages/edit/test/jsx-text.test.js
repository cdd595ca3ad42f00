// Whatever is done to the children of an element, the text around them shows as it did. Babel says what shows.
import { parseExpression } from '@babel/parser';
import * as t from '@babel/types';
import fc from 'fast-check';
import { expr, slot } from 'jswright';
import { edit } from 'jswright/edit';

function childrenOf(element) {
  const shown = (node) => {
    if (node.type !== 'JSXElement') return node.value ?? `{${node.name}}`;
    const { name } = node.openingElement.name;
    return node.closingElement ? `<${name}>${childrenOf(node)}</${name}>` : `<${name}/>`;
  };
  return t.react.buildChildren(element).map(shown).join('');
}
const shownBy = (source) => childrenOf(parseExpression(source, { plugins: ['jsx'] }));

const PIECES = ['<A />', '<A />', '<B />', '{v}', 'w', 'w', ' ', ' ', '\n  ', '\n  ', '\u00a0'];
const INSIDES = ['u', ' u ', '\n u\n', '\n u {v}\n {v} u\n', '\u00a0 '];
const sources = fc
  .array(fc.constantFrom(...PIECES, ...INSIDES.map((inside) => `<U>${inside}</U>`)), {
    maxLength: 6,
    size: 'max',
  })
  .map((pieces) => `<p>${pieces.join('')}</p>`);

const children = slot();
const A = [expr`<A />`, /<A\/>/g];
const U = [expr`<U>{...${children}}</U>`, /<U>(.*?)<\/U>/g];

test.each([
  ['a removal', A, (m) => m.remove(), ''],
  ['an element before', A, (m) => m.before(expr`<N />`), '<N/>$&'],
  ['a string before', A, (m) => m.before('s'), 's$&'],
  ['a string after', A, (m) => m.after('s'), '$&s'],
  ['a string in its place', A, (m) => m.replace(' s '), ' s '],
  ['an element around', A, (m) => m.replace(expr`<W>${m}</W>`), '<W>$&</W>'],
  ['a last child', U, (m) => m.add('s'), '<U>$1s</U>'],
  ['unwrapping', U, (m) => m.replace(m.get(children)), '$1'],
  ['another parent', U, (m) => m.replace(expr`<W>{...${children}}</W>`), '<W>$1</W>'],
  ['a parent with text', U, (m) => m.replace(expr`<W>a{...${children}}b</W>`), '<W>a$1b</W>'],
  [
    'a parent with lines',
    U,
    (m) =>
      m.replace(expr`<W>
        {...${children}}
      </W>`),
    '<W>$1</W>',
  ],
  [
    'a parent with lines of text',
    U,
    (m) =>
      m.replace(expr`<W>
        a
        {...${children}}
        b
      </W>`),
    '<W>a$1b</W>',
  ],
])('%s adds no space and drops none', (_, [pattern, shown], change, expected) => {
  const property = fc.property(sources, (source) => {
    const file = edit(source, { path: 'file.jsx' });
    file.find(pattern).forEach(change);
    expect(shownBy(file.toString())).toBe(shownBy(source).replace(shown, expected));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
