const js = require('@eslint/js');
const { buildSync } = require('esbuild');
const { defineConfig } = require('eslint/config');
const tseslint = require('typescript-eslint');

/** The folders of `src/`, in order. Each may import from the ones before it only. */
const stages = [
  'errors',
  'naming',
  'dates',
  'text',
  'declarations',
  'model',
  'codegen',
  'codecs',
  'reader',
  'serializer',
  'schema',
  'stream',
  'document',
  'file',
  'structure',
  'nest',
  'compat',
  'tooling',
  'eslint',
  'migrate',
];
const mainEntry = stages.slice(0, stages.indexOf('serializer') + 1);

function importRules(stage, index) {
  const forbidden = [...stages.slice(index + 1), 'index'].join('|');
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden})(/|$)|^classwire`, message: 'Import earlier stages only.' },
  ];
  const rules = { 'no-restricted-imports': ['error', { patterns }] };
  if (mainEntry.includes(stage)) {
    patterns.push({
      regex: '^(?!\\.|reflect-metadata$)',
      message: 'The main entry point depends on reflect-metadata alone.',
    });
    rules['no-restricted-globals'] = ['error', 'Buffer', 'process', 'require', 'global'];
  }
  return { files: [`src/${stage}/**`], rules };
}

/** From the source, so that lint needs no build and never runs an old one. */
function ownPlugin() {
  const { outputFiles } = buildSync({
    entryPoints: [`${__dirname}/src/eslint/index.ts`],
    bundle: true,
    packages: 'external',
    platform: 'node',
    write: false,
  });
  const plugin = {};
  new Function('module', 'require', outputFiles[0].text)(plugin, require);
  return plugin.exports;
}

module.exports = defineConfig(
  { ignores: ['**/dist', '**/build', '**/node_modules', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.{js,cjs,mjs}'],
    rules: { 'no-undef': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    // The start-up check goes by the types of parameters, so its routes need no bodies.
    files: ['tests/nest/startup/**'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['src/**'],
    rules: {
      'no-new-func': 'error',
      curly: ['error', 'multi-line', 'consistent'],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  stages.map(importRules),
  {
    // Only the samples get type information, which takes seconds to build.
    files: ['samples/**/*.ts'],
    extends: [ownPlugin().configs.recommended],
    languageOptions: {
      parserOptions: { project: 'samples/tsconfig.lint.json', tsconfigRootDir: __dirname },
    },
  },
);
