import { createRequire } from 'node:module';

export const jestCommand = createRequire(import.meta.url).resolve('jest/bin/jest');

export const config = {
  transform: { '\\.[jt]sx?$': 'jswright/jest' },
  cacheDirectory: '<rootDir>/node_modules/.cache',
};

export const SMALL = {
  'package.json': JSON.stringify({ jest: config }),
  'babel.config.json': '{ "plugins": ["@babel/plugin-transform-modules-commonjs"] }',
  'gen.cjs': `exports.value = require('fs').readFileSync('data.json', 'utf8');`,
  'data.json': '1',
  'a.js': `import { value } from './gen.cjs' with { type: 'macro' }; export default value;`,
};
