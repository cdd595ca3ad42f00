import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importRules } from './packages/tools/import-rules.js';

export default defineConfig(
  { ignores: ['**/dist/', '**/.scratch/', 'coverage/'] },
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
    files: ['packages/*/test/**', 'packages/testing/**'],
    languageOptions: { globals: globals.jest },
    rules: { 'no-sparse-arrays': 'off' },
  },
  { files: ['packages/playground/src/**'], languageOptions: { globals: globals.browser } },
  importRules,
);
