// ESLint rules that go by the file which an import names. A pattern cannot tell `pdf` from `redact/pdf`.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const ROOT = path.join(import.meta.dirname, '..');

/** A rule's listeners, which call `visit` for each import of one of the project's own files. */
function onImport({ filename }, visit) {
  return {
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'({ source }) {
      if (source?.value?.startsWith('.')) visit(path.resolve(filename, '..', source.value), source);
    },
  };
}

const layers = {
  meta: { schema: { type: 'array', items: { type: 'string' } } },
  create: (context) =>
    onImport(context, (file, node) => {
      if (context.options.some((folder) => (file + path.sep).startsWith(path.join(ROOT, folder, path.sep))))
        return;
      context.report({ node, message: `This file may import only from ${context.options.join(', ')}.` });
    }),
};

const known = new Map();

/** The project's files that a file imports, also for their types or on first use. */
function importsOf(file) {
  const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
  if (known.get(file)?.text !== text) {
    const names = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
    const files = names.filter((name) => name.startsWith('.')).map((name) => path.resolve(file, '..', name));
    known.set(file, { text, files });
  }
  return known.get(file).files;
}

/** The files that lead from one to the other. `seen` are those that are known not to. */
function wayBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = wayBetween(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

const noCircles = {
  create(context) {
    const seen = new Set();
    return onImport(context, (file, node) => {
      const way = wayBetween(file, context.filename, seen)?.map((step) => path.relative(ROOT, step));
      if (way) context.report({ node, message: `This import goes in a circle: ${way.join(' → ')}.` });
    });
  },
};

export const imports = { rules: { layers, 'no-circles': noCircles } };
