// The lint rules that keep imports running one way, between packages and inside each.
import { builtinModules } from 'node:module';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';

/**
 * Each package may import only from those above it, and each of its stages only from those to its
 * left. A stage is a folder or file of `src/`. Files that are not listed serve every stage.
 */
const STAGES = {
  json: ['decode/', 'encode/', 'stream/'],
  core: [
    'text/',
    'tree/',
    'scope/',
    'style/',
    'print/',
    'commonjs/',
    'finish/',
    'backend/',
    'code.ts',
    'names.ts',
  ],
  dumper: ['kinds/', 'read/', 'build/', 'types/', 'forms/'],
  writer: ['template/', 'check/', 'writer/'],
  edit: ['match/', 'insert/', 'text/'],
  project: ['disk/', 'folder/', 'format/', 'link/', 'emit/'],
  macros: ['worker/', 'run/', 'expand/'],
  'babel-plugin': [],
  bundlers: ['shared/', 'node/', 'rollup/', 'rolldown/', 'vite/', 'esbuild/', 'webpack/', 'next/', 'nuxt/'],
  cli: [],
  toolkit: [],
};
export const PUBLISHED = Object.keys(STAGES);
const PORTABLE = new Set(['json', 'core', 'dumper', 'writer', 'edit']);

function betweenPackages(name) {
  const later = [...PUBLISHED.slice(PUBLISHED.indexOf(name)), 'examples', 'bench', 'tools'];
  const patterns = [
    {
      regex: `^(jswright|@jswright/(${later.join('|')}))(/|$)`,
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

function zonesIn(folder, stages) {
  const paths = stages.map((stage) => `packages/${folder}/${stage}`);
  return paths.slice(0, -1).map((target, index) => ({
    target,
    from: paths.slice(index + 1),
    message: `In ${folder}, each of these may import only from those before it: ${stages.join(', ')}.`,
  }));
}

const zones = [
  ...PUBLISHED.flatMap((name) => zonesIn(`${name}/src`, STAGES[name])),
  ...zonesIn('writer/src/template', ['syntax/', 'calls/', 'values/', 'parts/', 'fill/', 'rules/']),
];

const insidePackages = {
  files: ['packages/*/src/**/*.ts'],
  plugins: { 'import-x': importX },
  settings: {
    'import-x/extensions': ['.ts'],
    'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts'] } })],
  },
  rules: {
    'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }],
    'import-x/no-restricted-paths': ['error', { basePath: `${import.meta.dirname}/../..`, zones }],
  },
};

const babelThroughCore = {
  files: PUBLISHED.map((name) => `packages/${name}/src/**`),
  ignores: ['packages/core/src/tree/{babel,parser}.ts', 'packages/core/src/tree/babel/*.ts'],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: '^@babel/(generator|parser|types)$',
            allowTypeImports: true,
            message: 'Its major may not be ours. Use @jswright/core or @jswright/core/parser, which convert.',
          },
        ],
      },
    ],
  },
};

export const importRules = [...PUBLISHED.map(betweenPackages), insidePackages, babelThroughCore];
