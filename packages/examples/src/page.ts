// A server-rendered page that hands its state to the browser.
import { Writer, sourceOf } from 'jswright';

interface Post {
  author: { name: string };
  text: string;
  posted: Date;
  tags: Set<string>;
}

/** Runs in the browser. It is checked and compiled like the rest of this file. */
function show(posts: Post[]): void {
  for (const { author, text, posted, tags } of posts) {
    const item = document.createElement('li');
    item.textContent = `${author.name}, ${posted.getUTCFullYear()}: ${text} [${[...tags].join(', ')}]`;
    document.querySelector('ul')!.append(item);
  }
}

function render(posts: Post[], nonce: string): string {
  const w = new Writer();
  const state = w.const('state', { posts });
  w.call(sourceOf(show, { globals: ['document'] }), w.object(state).posts);
  return `<!doctype html>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="script-src 'nonce-${nonce}'">
<ul></ul>
${w.toHtml({ nonce })}`;
}

const guest = { name: 'guest' };
const posts = [
  { author: guest, text: 'First!', posted: new Date('2024-05-01'), tags: new Set(['hello']) },
  {
    author: guest,
    text: '</script><script>alert(1)</script>',
    posted: new Date('2025-01-09'),
    tags: new Set<string>(),
  },
];

console.log(render(posts, crypto.randomUUID()));
