// Sets up `acme`, a made-up error reporter, in a React app of create-vite or create-next-app: its plugin,
// the source maps that it needs, and its provider. Run it in the app's folder, as often as you like.
import { existsSync } from 'node:fs';
import { type Code, expr, imported, slot, stmt } from 'jswright';
import type { Edit } from 'jswright/edit';
import { Project } from 'jswright/project';

const project = new Project();
const Provider = imported('AcmeProvider', 'acme/react');

/** Edits the file of this name, whichever extension it has in this app. */
function change(name: string, how: (file: Edit) => void): void {
  const path = ['.ts', '.tsx', '.js', '.jsx', '.mjs'].map((extension) => name + extension).find(existsSync);
  if (!path) throw new Error(`This app has no ${name}.`);
  project.edit(path, how);
}

const has = (file: Edit, pattern: Code): boolean => file.find(pattern).length > 0;
const provided = expr`<${Provider}>${slot()}</${Provider}>`;

if (existsSync('index.html')) {
  change('vite.config', (file) => {
    const config = file.exported('default');
    config.get('plugins').add(expr`${imported('default', 'acme/vite', { as: 'acme' })}()`);
    config.get('build').set('sourcemap', true);
  });
  change('src/main', (file) => {
    const app = file.one(expr`<App />`);
    if (!has(file, provided)) app.replace(expr`<${Provider}>${app}</${Provider}>`);
  });
} else {
  change('next.config', (file) => {
    const [withAcme, config] = [imported('withAcme', 'acme/next'), slot()];
    file.exported('default').set('productionBrowserSourceMaps', true);
    if (has(file, expr`${withAcme}(${config})`)) return;
    file.one(stmt`export default ${config};`).replace(stmt`export default ${withAcme}(${config});`);
  });
  change('app/layout', (file) => {
    const children = slot();
    const page = file.one(expr`<body ${slot()}>${children}</body>`).get(children);
    if (!has(file, provided)) page.replace(expr`<${Provider}>${page}</${Provider}>`);
  });
}

const { written } = await project.write('.');
console.log(written.length > 0 ? `Changed ${written.join(' and ')}.` : 'acme is set up already.');
