// The example's Babel plugin as one writes it without jswright, to compare behaviour and length.
export default ({ template, types: t }) => {
  const traced = template.statement('{ %%enter%%(%%name%%); try { %%body%% } finally { %%leave%%(); } }');

  function runtime(path, state, name) {
    const program = path.scope.getProgramParent().path;
    state.locals ??= new Map();
    if (!state.locals.has(name)) {
      const local = program.scope.generateUidIdentifier(name);
      const specifier = t.importSpecifier(local, t.identifier(name));
      program.unshiftContainer('body', t.importDeclaration([specifier], t.stringLiteral('acme/runtime')));
      state.locals.set(name, local);
    }
    return t.cloneNode(state.locals.get(name));
  }

  return {
    visitor: {
      CallExpression(path, state) {
        if (!path.get('callee').referencesImport('tiny-invariant', 'default')) return;
        const [test, ...rest] = path.node.arguments;
        if (!t.isExpression(test)) return;
        path.replaceWith(
          t.logicalExpression('||', test, t.callExpression(runtime(path, state, 'fail'), rest)),
        );
      },
      FunctionDeclaration(path, state) {
        const { body, directives } = path.node.body;
        const block = traced({
          enter: runtime(path, state, 'enter'),
          leave: runtime(path, state, 'leave'),
          name: t.stringLiteral(path.node.id?.name ?? 'default'),
          body,
        });
        block.directives = directives;
        path.get('body').replaceWith(block);
      },
    },
  };
};
