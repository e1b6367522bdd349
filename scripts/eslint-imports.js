// ESLint rules that go by the file which an import names. A pattern cannot tell `pdf` from `redact/pdf`.
import path from 'node:path';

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

export const imports = { rules: { layers } };
