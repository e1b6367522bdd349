import { emptyReport, type Report, warn } from '../../core/report.ts';
import type { Trace, Verification } from '../../core/traces.ts';
import { selectorKey } from '../../match/selectors.ts';
import { openPackage } from '../../word/package/open.ts';
import { PACKAGE_ROOT, relationshipsOf } from '../../word/package/relationships.ts';
import { stylesOf } from '../groups.ts';
import { dropLeftovers } from './leftovers.ts';
import { checkOptions, type RedactDocxOptions } from './options.ts';
import type { Hit, Pass } from './pass.ts';
import { BAR, type Placeholder, placeholderOf } from './placeholder.ts';
import { describePart } from './places.ts';
import { redactPackage } from './redact-package.ts';
import { readAgain } from './second-reading/read-again.ts';
import { compileSecrets } from './secrets.ts';
import { createNames } from './values/names.ts';
import { ENCODED_BAR } from './values/references.ts';

export const NOT_READ_AGAIN = {
  code: 'not-searched',
  message: 'The second reader could not open the file, or a file that is embedded in it.',
};

const textsOf = (placeholders: Placeholder[]): string[] => [
  ...new Set([BAR, ...placeholders.map(({ text }) => text)]),
];

export function startPass(options: RedactDocxOptions, isVerifying: boolean): Pass {
  checkOptions(options);
  const placeholders = stylesOf(options).map(placeholderOf);
  const secrets = compileSecrets(options, isVerifying ? [...textsOf(placeholders), ENCODED_BAR] : []);
  return {
    secrets,
    options,
    placeholders,
    names: createNames(secrets),
    call: options,
    hits: [],
    warnings: [],
    isVerifying,
    depth: 0,
  };
}

/** A font cannot be renamed without changing the layout. */
export function warnOfFonts({ hits, secrets }: Pass, report: Report): void {
  for (const { selector } of hits.filter(({ kind }) => kind === 'font')) {
    const message = `The name of a font matches ${secrets.matcher.describe(selector)}, and font names are not redacted. If the name matters, change the font in Word.`;
    warn(report, { code: 'font-name', message });
  }
}

/** Adds what only the second reading finds. Returns false if it cannot open the file. */
async function addSecondReading(
  pass: Pass,
  bytes: Uint8Array,
  options: RedactDocxOptions,
  passed: Set<string>,
): Promise<boolean> {
  const placeholders = textsOf(pass.placeholders);
  const { matches, isUnreadable } = await readAgain(bytes, {
    selectors: options,
    placeholders,
    passed,
    signal: options.signal,
  });
  const keyOf = ({ part, selector }: Pick<Hit, 'part' | 'selector'>): string =>
    `${selectorKey(selector)} ${part}`;
  const known = new Set(pass.hits.filter(({ kind }) => kind !== 'font').map(keyOf));
  for (const { selector, part, isText } of matches.filter((match) => !known.has(keyOf(match))))
    pass.hits.push({ selector, part, kind: isText ? 'text' : 'value' });
  return !isUnreadable;
}

/**
 * Looks for the selected text in every part of a Word file: as the redaction does, and with a reader that shares
 * no code with it. A part that cannot be searched is a warning.
 */
export async function verifyDocx(bytes: Uint8Array, options: RedactDocxOptions): Promise<Verification> {
  const pass = startPass(options, true);
  const file = openPackage(bytes);
  const report = emptyReport();
  if (relationshipsOf(file, PACKAGE_ROOT).some(({ kind }) => kind === 'thumbnail')) {
    const message = 'The file has a thumbnail, a picture of its first page, which cannot be searched.';
    warn(report, { code: 'thumbnail', message });
  }
  dropLeftovers(file);
  const passed = new Set<string>();
  await redactPackage(pass, file, 'verify', (obstacles) => {
    for (const { part, match } of obstacles) {
      const where = describePart(pass, part);
      passed.add(part);
      if (!match) warn(report, { code: 'not-searched', message: 'This part cannot be searched.', where });
      else if (options.embedded !== 'keep') pass.hits.push({ selector: match.selector, kind: 'value', part });
      else warn(report, { code: 'embedded-kept', message: 'This part has a match in it.', where });
    }
  });
  if (!(await addSecondReading(pass, bytes, options, passed))) warn(report, NOT_READ_AGAIN);
  warnOfFonts(pass, report);
  for (const warning of pass.warnings) warn(report, warning);

  const traceOf = ({ selector, kind, part }: Hit): Trace => ({
    code: kind === 'text' ? 'text' : 'hidden-text',
    message: `A match of ${pass.secrets.matcher.describe(selector)} is in ${kind === 'text' ? 'the text' : 'a name, a field code or another value'}.`,
    where: describePart(pass, part),
  });
  const traces = pass.hits.filter(({ kind }) => kind !== 'font').map(traceOf);
  return { traces: [...new Map(traces.map((trace) => [JSON.stringify(trace), trace])).values()], report };
}
