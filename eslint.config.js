import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each package may import only from those before it. */
const LAYERS = [
  'json',
  'core',
  'dumper',
  'writer',
  'project',
  'macros',
  'babel-plugin',
  'unplugin',
  'cli',
  'toolkit',
];
const PORTABLE = new Set(['json', 'core', 'dumper', 'writer']);

function importRules(name, index) {
  const patterns = [
    {
      regex: `^(jswright|@jswright/(${[...LAYERS.slice(index), 'examples', 'bench'].join('|')}))(/|$)`,
      message: `${name} may import only from the packages before it: see docs/architecture.md.`,
    },
    { regex: '^\\.\\./.*\\b(src|dist)/', message: 'Import another package by its name.' },
  ];
  if (PORTABLE.has(name)) {
    patterns.push({
      regex: `^(node:|(${builtinModules.join('|')})$)`,
      message: `${name} must run outside Node too.`,
    });
  }
  if (name === 'json') patterns.push({ regex: '^[^.]', message: 'json has no dependencies.' });
  return { files: [`packages/${name}/src/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['**/dist/', '**/.scratch/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['packages/*/test/**'],
    languageOptions: { globals: globals.jest },
    rules: { 'no-sparse-arrays': 'off' },
  },
  LAYERS.map(importRules),
);
