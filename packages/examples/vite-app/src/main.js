/* global document, location, addEventListener */
import routes from 'virtual:routes';

const links = [...routes.keys()].map((name) =>
  Object.assign(document.createElement('a'), { href: `#${name}`, textContent: name }),
);
document.querySelector('nav').append(...links.flatMap((link) => [link, ' ']));

async function show() {
  const page = await routes.get(location.hash.slice(1) || 'home')?.();
  document.querySelector('main').textContent = page?.default ?? 'There is no such page.';
}

addEventListener('hashchange', show);
show();
