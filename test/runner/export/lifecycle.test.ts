import { existsSync } from 'node:fs';
import path from 'node:path';
import { emptyReport } from '../../../src/core/report.ts';
import { describeConverters } from '../../../src/runner/export/doctor.ts';
import { createExporter, exportPdf } from '../../../src/runner/export/export-pdf.ts';
import { findConverters, usualPlaces } from '../../../src/runner/export/locate.ts';
import { WarmConverter } from '../../../src/runner/export/warm-converter.ts';
import { docx, p, wordPart } from '../../support/docx.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { descendantsOf, fakeOffice, stillRunning, until, warningCodes } from './support.ts';

const LETTER = docx(p('Hello'));

function convertLetter(converter) {
  const job = { docx: LETTER, systemFonts: [], ownFonts: '', report: emptyReport() };
  return converter.convert(job, new AbortController().signal);
}

async function withExporter(faults, use) {
  const office = fakeOffice(faults);
  const exporter = createExporter({ libreofficePath: office.program });
  try {
    await use(exporter, office);
  } finally {
    await exporter.close();
  }
  expect(office.leftovers()).toEqual([]);
  return office.steps();
}

test('one start serves many documents, which take their turn', async () => {
  const steps = await withExporter({}, async (exporter) => {
    exporter.warmUp();
    await Promise.all([LETTER, LETTER, LETTER].map((bytes) => exporter.exportPdf(bytes)));
  });
  expect(steps).toEqual(['start', 'convert', 'convert', 'convert']);
});

test('bad input is refused before any converter starts', async () => {
  const steps = await withExporter({}, async (exporter) => {
    await expect(exporter.exportPdf(Buffer.from('%PDF-1.7'))).rejects.toMatchObject({
      code: 'not-a-word-file',
    });
    await expect(exporter.exportPdf(LETTER.subarray(0, 200))).rejects.toMatchObject({ code: 'damaged-file' });
  });
  expect(steps).toEqual([]);
});

test('a converter that hangs is killed at the time limit', async () => {
  await withExporter({ start: ['hang'] }, async (exporter, office) => {
    await expect(exporter.exportPdf(LETTER, { timeout: 1 })).rejects.toMatchObject({
      code: 'timeout',
      status: 2,
    });
    expect(office.leftovers()).toEqual([]);
  });
});

test('an abort kills the conversion, and the next document gets a new converter', async () => {
  const steps = await withExporter({ convert: ['hang'] }, async (exporter, office) => {
    const [running, waiting] = [new AbortController(), new AbortController()];
    const [first, second] = [running, waiting].map(({ signal }) => exporter.exportPdf(LETTER, { signal }));
    await until(() => office.steps().includes('convert'));
    waiting.abort();
    await expect(second).rejects.toMatchObject({ code: 'cancelled' });
    running.abort();
    await expect(first).rejects.toMatchObject({ code: 'cancelled' });
    expect(office.leftovers()).toEqual([]);
    await exporter.exportPdf(LETTER);
  });
  expect(steps).toEqual(['start', 'convert', 'start', 'convert']);
});

test('a start that stalls is killed and tried again', async () => {
  const office = fakeOffice({ start: ['hang'] });
  const converter = new WarmConverter({ libreofficePath: office.program }, { startsMs: [50, 120_000] });
  converter.start();
  await until(() => office.steps().length > 0);
  await convertLetter(converter);
  await converter.stop();
  expect(office.steps()).toEqual(['start', 'start', 'convert']);
  expect(office.leftovers()).toEqual([]);
});

describe('a converter that has grown is replaced', () => {
  test.each([{ documents: 2 }, { bytes: LETTER.length + 1 }])('an installed one, at %j', async (limits) => {
    const office = fakeOffice();
    const converter = new WarmConverter({ libreofficePath: office.program }, limits);
    for (let count = 0; count < 4; count++) await convertLetter(converter);
    expect(office.steps()).toEqual(['start', 'convert', 'convert', 'start', 'convert', 'convert']);
    expect(office.leftovers()).toEqual([]);
  });

  test.each([
    ['not while it is within its memory', { documents: 1 }, 1],
    ['once it is over its memory', { memory: 200 * 1024 * 1024 }, 0],
  ])('the embedded one, %s', async (_, limits, hostsLeft) => {
    const before = stillRunning(descendantsOf(process.pid));
    const converter = new WarmConverter({ converter: 'embedded' }, limits);
    try {
      expect((await convertLetter(converter)).length).toBeGreaterThan(1000);
      const hosts = stillRunning(descendantsOf(process.pid)).filter((pid) => !before.includes(pid));
      expect(hosts).toHaveLength(hostsLeft);
    } finally {
      await converter.stop();
    }
  });
});

test('a failure in a used converter is tried once more in a new one', async () => {
  const steps = await withExporter({ convert: [null, 'crash', 'crash'] }, async (exporter) => {
    await exporter.exportPdf(LETTER);
    await expect(exporter.exportPdf(LETTER)).rejects.toMatchObject({ code: 'export-failed' });
  });
  expect(steps).toEqual(['start', 'convert', 'convert', 'start', 'convert']);
});

test('a host that is killed takes its LibreOffice and its files with it, and is replaced', async () => {
  await withExporter({}, async (exporter, office) => {
    await exporter.exportPdf(LETTER);
    const [{ host, folder }] = office.calls();
    process.kill(host, 'SIGKILL');
    await until(() => !existsSync(folder));
    await exporter.exportPdf(LETTER);
  });
});

test('half a PDF is not passed on', async () => {
  await withExporter({ convert: ['%PDF-1.7 cut'] }, (exporter) =>
    expect(exporter.exportPdf(LETTER)).rejects.toThrow(/cut short/),
  );
});

test('a LibreOffice that never starts is named as the cause', async () => {
  await withExporter({ start: ['crash', 'crash', 'crash'] }, (exporter) =>
    expect(exporter.exportPdf(LETTER)).rejects.toThrow(
      /LibreOffice did not start \(it ended with status 1\)/,
    ),
  );
});

test('the fonts of one document are not lent to another', async () => {
  const font = { id: 'f', type: 'font', target: 'f.odttf', contentType: 'font/ttf', data: 'font' };
  const withFont = docx(p('Hi'), { related: [wordPart('fontTable', '', { related: [font] })] });
  const steps = await withExporter({}, async (exporter) => {
    for (const bytes of [LETTER, withFont, withFont, LETTER]) await exporter.exportPdf(bytes);
  });
  expect(steps).toEqual(['start', 'convert', 'convert', 'convert', 'start', 'convert']);
});

describe('finding a converter', () => {
  const env = { ...process.env };
  afterEach(() => {
    delete process.env.CLEANCOPY_LIBREOFFICE;
    Object.assign(process.env, env);
  });

  test('looks in the usual places of each system, and never in the current folder', () => {
    expect(usualPlaces('win32', { Path: '.;D:\\bin', ProgramFiles: 'C:\\Program Files' }, '')).toEqual([
      'D:\\bin\\soffice.exe',
      'C:\\Program Files\\LibreOffice\\program\\soffice.exe',
    ]);
    expect(usualPlaces('darwin', { PATH: ':.' }, '/Users/ada')).toEqual([
      '/Applications/LibreOffice.app/Contents/MacOS/soffice',
      '/Users/ada/Applications/LibreOffice.app/Contents/MacOS/soffice',
    ]);
    expect(usualPlaces('linux', {}, '')).toContain('/usr/lib64/libreoffice/program/soffice');
  });

  test('takes a setting that names the program or its folder', () => {
    const { program } = fakeOffice();
    process.env.CLEANCOPY_LIBREOFFICE = path.dirname(program);
    expect(findConverters({})).toEqual([{ kind: 'libreoffice', program }]);
    expect(findConverters({ converter: 'embedded' })).toMatchObject([{ kind: 'embedded' }]);
  });

  test('a wrong setting is an error, and advice from the doctor', async () => {
    const options = { libreofficePath: scratchFolder() };
    await expect(exportPdf(LETTER, options)).rejects.toMatchObject({ code: 'no-converter' });
    const facts = await describeConverters(options);
    expect(facts).toMatchObject({ chosen: undefined, embedded: { version: expect.stringMatching(/^\d/) } });
    expect(facts.advice[0]).toMatch(/was not found/);
  });

  test('falls back to the embedded converter when the LibreOffice that it found is broken', async () => {
    process.env.PATH = path.dirname(fakeOffice({ start: ['crash', 'crash', 'crash'] }).program);
    const { bytes, report } = await exportPdf(LETTER);
    expect(bytes.length).toBeGreaterThan(1000);
    expect(warningCodes(report)).toEqual(['converter-fallback']);
  });
});
