// Types, in your style
import { doc, join, part, stmt, Writer } from 'jswright';

const sizes = ['extra-small', 'small', 'medium', 'large', 'extra-large'];
const fields = { id: 'Never changes.', 'display-name': 'Shown to others.' };

const members = Object.entries(fields).map(([key, text]) => doc(text, part.ts`${key}: string`));
const w = new Writer().add(stmt.ts`
  export type Size = ${join(sizes, '|')};
  export interface Shirt { size: Size; ${members} }
`);

const style = { width: 60, quotes: 'single', semicolons: false };
console.log(w.toString({ style }));
