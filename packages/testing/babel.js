import { createRequire } from 'node:module';
import { transformSync } from '@babel/core';
import jswright from 'jswright/babel';

/** Transforms `source` as the file `name` of a project. */
export function expand(folder, source, { name = 'main.js', options = {}, plugins = [], ...rest } = {}) {
  return transformSync(source, {
    filename: folder.path(name),
    configFile: false,
    babelrc: false,
    highlightCode: false,
    plugins: [[jswright, options], ...plugins],
    presets: /\.tsx?$/.test(name) ? ['@babel/preset-typescript'] : [],
    ...rest,
  });
}

/** Runs a transformed module, and returns its exports. */
export function execute(folder, code, name = 'main.js') {
  const plugins = ['@babel/plugin-transform-modules-commonjs'];
  const script = transformSync(code, { configFile: false, babelrc: false, plugins }).code;
  const exports = {};
  new Function('exports', 'require', script)(exports, createRequire(folder.path(name)));
  return exports;
}
