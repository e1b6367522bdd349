import { packageVersion } from '../../core/package-files.node.ts';
import { describeEngines, type EngineFacts } from '../../redact/scans/engines/choose.node.ts';
import { describeConverters } from '../export/doctor.ts';
import { readRecipe } from '../job/settings.ts';
import { loadQueueLibraries, QUEUE_INSTALL } from '../queue/libraries.ts';
import type { Context } from './flag.ts';
import { endReport } from './json-report.ts';
import type { Line } from './terminal.ts';

function row(name: string, found: string | undefined, otherwise = 'not installed'): Line {
  return [name.padEnd(20), found === undefined ? ['yellow', otherwise] : ['green', found]];
}

function recognitionRows({ installed, embedded, chosen }: EngineFacts): Line[] {
  return [
    row(
      'Tesseract',
      installed && `${installed.version} (${installed.path}) with ${installed.languages.join(', ')}`,
      'not found',
    ),
    row('Embedded Tesseract', embedded && `${embedded.version} with ${embedded.languages.join(', ')}`),
    row('Reading scans', chosen && `uses the ${chosen} Tesseract`, 'not possible'),
  ];
}

/** A missing part is not a failure: most commands need none of them. */
export async function doctor({ given, terminal }: Context): Promise<number> {
  const recipe = given.recipe === undefined ? undefined : await readRecipe(given.recipe);
  const converters = await describeConverters({ ...recipe?.export, ...given.export });
  const recognition = await describeEngines(recipe?.redact ?? {});
  const queue = await loadQueueLibraries().then(
    () => true,
    () => false,
  );
  if (given.json) {
    endReport({ cleancopy: packageVersion(), node: process.versions.node, converters, recognition, queue });
    return 0;
  }

  const { libreoffice, embedded, chosen } = converters;
  const advice = [...converters.advice, ...recognition.advice];
  terminal.say(
    row('cleancopy', packageVersion()),
    row('Node.js', process.versions.node),
    row('LibreOffice', libreoffice && `${libreoffice.version} (${libreoffice.path})`, 'not found'),
    row('Embedded converter', embedded?.version),
    row(
      'Export to PDF',
      chosen && `uses ${chosen === 'embedded' ? 'the embedded converter' : 'LibreOffice'}`,
      'not possible',
    ),
    ...recognitionRows(recognition),
    row(
      'Queue (BullMQ)',
      queue ? 'installed' : undefined,
      `not installed; only --queue needs it: ${QUEUE_INSTALL}`,
    ),
    ...(given.recipe === undefined ? [] : [row('Recipe', `${given.recipe} is valid`)]),
    ...(advice.length > 0 ? ['', ...advice] : []),
  );
  return 0;
}
