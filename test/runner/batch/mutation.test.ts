// Seeded damage to our own fixtures. Whatever a reader makes of it, only our own error may come out.
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { CleancopyError } from '../../../src/core/errors.ts';
import { parseRecipe } from '../../../src/settings/recipe/read.ts';
import { workspace } from '../../support/command.ts';
import { control, docx, field, imagePart, p, picture, table, textBox, wordPart } from '../../support/docx.ts';
import { buildPdf, form, linesAt, stream, textAt } from '../../support/pdf.ts';

const MUTANTS = 300;

const word = docx(
  p('Dear {name}, Ada') +
    p('#START#', picture('logo')) +
    table([p('Cell'), p().repeat(4)]) +
    p('#END#', field('PAGE', '1'), textBox(p('{name}'), 2)) +
    control('<w:lock w:val="contentLocked"/>', p('{name}')),
  { related: [imagePart('logo'), wordPart('header', p('{name}'))] },
);

const pdf = buildPdf({
  pages: [
    `${linesAt(72, 700, ['To Ada', 'and Charles'])} 70 690 20 20 re f /X Do`,
    'q 50 0 0 50 60 680 cm /I Do Q',
  ],
  resources: {
    XObject: {
      X: form(textAt(72, 600, 'Ada again')),
      I: stream('abcd', {
        Subtype: '/Image',
        Width: 2,
        Height: 2,
        BitsPerComponent: 8,
        ColorSpace: '/DeviceGray',
      }),
    },
  },
  info: { Title: '(Ada)' },
});

const recipe = strToU8(
  "version: 1\nclean: { values: &v { a: [1] }, blocks: [[a, b]] }\nredact:\n  text:\n    - 'Ada'\n",
);

/** Copies with a few stretches overwritten, dropped, or repeated from elsewhere in the file. */
function mutants(original, count = MUTANTS) {
  const place = fc.nat(original.length - 1);
  const edit = fc.record({
    at: place,
    drop: fc.nat(12),
    from: place,
    take: fc.nat(12),
    byte: fc.option(fc.nat(255)),
  });
  return fc
    .sample(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 3 })), { seed: 8, numRuns: count })
    .map((edits) => {
      const bytes = [...original];
      for (const { at, drop, from, take, byte } of edits) {
        if (take % 2 === 0) bytes.splice(at, drop, ...original.subarray(from, from + take));
        else bytes[at] = byte ?? 0x39;
      }
      return Uint8Array.from(bytes);
    });
}

/** Damage inside the zip, where no checksum gives it away. */
function mutantParts(original) {
  const parts = unzipSync(original);
  return Object.entries(parts).flatMap(([name, data]) =>
    mutants(data, name === 'word/document.xml' ? MUTANTS : 20).map((mutant) =>
      zipSync({ ...parts, [name]: mutant }),
    ),
  );
}

test.each([
  ['clean --set name=Ada', 'docx', [...mutants(word, 100), ...mutantParts(word)]],
  ['redact --text Ada --area 2:70,690,90,700', 'pdf', mutants(pdf)],
])('%s meets damaged files with a result or a clear error', async (command, extension, files) => {
  const space = workspace(
    Object.fromEntries(files.map((bytes, index) => [`in/${index}.${extension}`, bytes])),
  );
  const report = await space.json(`${command} in -o out --timeout 60`, { env: { CLEANCOPY_DEBUG: '1' } });
  const faults = report.files.filter(({ error }) => /internal-error|timeout|out-of-memory/.test(error?.code));
  expect(faults).toEqual([]);
  expect(report.summary.done).toBeGreaterThan(0);
  expect(report.summary.failed).toBeGreaterThan(0);
});

test('the recipe reader throws nothing but our error', () => {
  const errors = mutants(recipe, 2000).flatMap((bytes) => {
    try {
      parseRecipe(new TextDecoder().decode(bytes));
      return [];
    } catch (error) {
      return [error];
    }
  });
  expect(errors.length).toBeGreaterThan(0);
  expect(errors.filter((error) => !(error instanceof CleancopyError))).toEqual([]);
});
