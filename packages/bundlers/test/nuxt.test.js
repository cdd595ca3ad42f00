// Real apps are in frameworks/nuxt.check.js, which has only Nuxt's Vite builder.
import jswright from 'jswright/nuxt';

test.each([
  ['vite', []],
  ['webpack', ['virtual:site']],
  ['rspack', ['virtual:site']],
])("Nuxt's %s builder leaves no virtual module to Node", (name, transpile) => {
  const options = { rootDir: '.', builder: `@nuxt/${name}-builder`, vite: {}, build: { transpile: [] } };
  jswright({ modules: { 'virtual:site': () => ({}) } }, { options, hook() {} });
  expect(options.build).toEqual({ transpile });
});
