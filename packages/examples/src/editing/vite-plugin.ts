// A Vite plugin that makes the messages of `invariant` lazy, as the Babel plugin does, with a source map.
import { edit } from 'jswright/edit';
import type { Plugin } from 'vite';
import { eager, lazy } from './invariant.js';

export default (): Plugin => ({
  name: 'lazy-invariant',
  enforce: 'pre',
  transform: {
    filter: { id: /\.[cm]?[jt]sx?$/, code: 'tiny-invariant' },
    handler(source, path) {
      const file = edit(source, { path });
      for (const call of file.find(eager)) call.replace(lazy);
      return file.changed ? file.toSource() : null;
    },
  },
});
