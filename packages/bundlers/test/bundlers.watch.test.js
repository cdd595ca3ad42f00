import { mkdirSync, renameSync } from 'node:fs';
import { comesToRest, PLUGINS, watching } from './bundling.js';
import { siteFor, snippetOf } from './site.js';

/** Inputs that a bundler's own watcher may ignore, or cannot be told of. */
const UNUSUAL = {
  '.git/HEAD': 'main',
  'present/a': '',
  'workspace/data.txt': 'old',
  'src/head.js': snippetOf('head', `fs.readFileSync('.git/HEAD', 'utf8')`),
  'src/present.js': snippetOf('isPresent', `fs.existsSync('present')`),
  'src/linked.js': snippetOf('linked', `fs.readFileSync('node_modules/own/data.txt', 'utf8')`),
};

test.concurrent.each([...PLUGINS, 'babel-loader'])(
  '%s follows edits, and rebuilds only what they touch',
  (bundler) => {
    const folder = siteFor(bundler, UNUSUAL);
    folder.link('node_modules/own', '../workspace');
    return watching(folder, bundler, async (after) => {
      const { once } = await after({}, { data: 'one!' });
      await after({ 'data.txt': 'two' }, { data: 'two!', once });
      await after({ 'gen/suffix.ts': `export const suffix = '?';` }, { data: 'two?', once });
      // Babel cannot tell webpack of a folder, nor of any file once a transform has failed.
      if (bundler === 'babel-loader') return;
      await after({ 'pages/b': '' }, { names: 'a,b', once });
      mkdirSync(folder.path('pages/c'));
      await after({}, { names: 'a,b,c', once });
      await after({ 'title.txt': 'second' }, { title: 'second', once });
      await after({ '.git/HEAD': 'topic' }, { head: 'topic', once });
      await after({ 'workspace/data.txt': 'new' }, { linked: 'new', once });
      folder.remove('present');
      await after({}, { isPresent: false, once });

      for (const text of ['three', 'four', 'two']) {
        folder.write({ saved: text });
        renameSync(folder.path('saved'), folder.path('data.txt'));
        await after({}, { data: `${text}?` });
      }

      const broken = `export { suffix } from './new.ts';`;
      await after({ 'gen/suffix.ts': broken }, { error: expect.stringMatching(/new\.ts[^]*text\(/) });
      await after(
        { 'gen/new.ts': 'throw new Error("broken"); export let suffix;' },
        { error: expect.stringMatching(/broken/) },
      );
      await after({ 'gen/new.ts': `export const suffix = '.';` }, { data: 'two.' });
      await after({ 'optional/a.txt': '' }, { isThere: true });

      // The project's folder holds the output, which must not set off another build.
      await after(
        { 'src/other.js': snippetOf('listed', `fs.readdirSync('.').includes('later')`) },
        { listed: false },
      );
      await after({ later: '' }, { listed: true });
      expect(await comesToRest(after)).toBe(true);
    });
  },
  300_000,
);
