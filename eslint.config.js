import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

/** Imports point one way: each folder lists the ones it may not reach. */
const FORBIDDEN_LAYERS = {
  'src/core': ['match', 'word', 'cleanup', 'pdf', 'library', 'runner', 'taskpane'],
  'src/match': ['word', 'cleanup', 'pdf', 'library', 'runner', 'taskpane'],
  'src/word': ['cleanup', 'pdf', 'library', 'runner', 'taskpane'],
  'src/cleanup': ['pdf', 'library', 'runner', 'taskpane'],
  'src/pdf': ['cleanup', 'library', 'runner', 'taskpane'],
  'src/library': ['runner', 'taskpane'],
  'src/runner': ['taskpane'],
  taskpane: ['runner'],
};

const NODE_ONLY = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'Only src/runner may use Node: the rest also runs in a browser.',
};

function layerRules([folder, forbidden]) {
  const upwards = {
    regex: `^(\\.\\./)+(src/)?(${forbidden.join('|')})/`,
    message: `${folder} may not import from ${forbidden.join(', ')}.`,
  };
  if (folder === 'src/runner') {
    return {
      files: [`${folder}/**`],
      rules: { 'no-restricted-imports': ['error', { patterns: [upwards] }] },
    };
  }
  return {
    files: [`${folder}/**/*.{ts,tsx}`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [upwards, NODE_ONLY] }],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require'],
    },
  };
}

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
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  Object.entries(FORBIDDEN_LAYERS).map(layerRules),
  { files: ['test/**'], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
);
