// A Babel plugin that traces each declared function, and makes the messages of `invariant` lazy.
import type { PluginObj } from '@babel/core';
import { imported, stmt } from 'jswright';
import { at } from 'jswright/babel';
import { eager, lazy } from './invariant.js';

const [enter, leave] = ['enter', 'leave'].map((name) => imported(name, 'acme/runtime'));

export default (): PluginObj => ({
  visitor: {
    CallExpression(path) {
      at(path).match(eager)?.replace(lazy);
    },
    FunctionDeclaration(path) {
      const body = at(path.get('body'));
      body.replace(
        stmt`{ ${enter}(${path.node.id?.name ?? 'default'}); try { ${body} } finally { ${leave}(); } }`,
      );
    },
  },
});
