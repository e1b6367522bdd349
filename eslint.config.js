import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { imports } from './scripts/eslint-imports.js';

const FORMATS = ['core', 'match', 'word', 'pdf'];
const FEATURES = ['data', 'settings', 'cleanup', 'redact', 'replace'];

/** Imports point one way: each folder lists the folders of `src` that it may reach. */
const LAYERS = {
  'src/core': [],
  'src/data': ['core'],
  'src/match': ['core'],
  'src/settings': ['core'],
  'src/word': ['core'],
  'src/pdf': ['core', 'match'],
  'src/cleanup': ['core', 'data', 'settings', 'match', 'word'],
  'src/redact': [...FORMATS, 'settings'],
  'src/replace': ['core', 'settings', 'match', 'pdf'],
  'src/library': [...FORMATS, ...FEATURES],
  'src/pane': [...FORMATS, ...FEATURES],
  'src/runner': [...FORMATS, ...FEATURES, 'library', 'index.ts'],
  taskpane: ['pane'],
};

const NODE_ONLY = {
  regex: `^(node:.*|${builtinModules.join('|')}|.*\\.node\\.ts)$`,
  message: 'Only src/runner and files named *.node.ts may use Node: the rest also runs in a browser.',
};

export default defineConfig(
  { ignores: ['dist', 'coverage', '.declarations', '**/node_modules'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['src/**/*.ts', 'taskpane/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'imports/no-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  { plugins: { imports } },
  Object.entries(LAYERS).map(([folder, below]) => ({
    files: [`${folder}/**`],
    rules: { 'imports/layers': ['error', folder, ...below.map((name) => `src/${name}`)] },
  })),
  {
    files: ['src/**/*.ts', 'taskpane/**/*.{ts,tsx}'],
    ignores: ['src/runner/**', '**/*.node.ts'],
    rules: {
      'no-restricted-imports': ['error', { patterns: [NODE_ONLY] }],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require'],
    },
  },
  // The type of a loaded module is that of its file.
  { files: ['src/pane/*.ts'], rules: { '@typescript-eslint/explicit-function-return-type': 'off' } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
);
