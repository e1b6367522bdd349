import { badInput, refusal } from '../../core/errors.ts';
import { countChange, emptyReport, type Report, warn } from '../../core/report.ts';
import { isTyped } from '../../match/selectors.ts';
import { openPackage } from '../../word/package/open.ts';
import { getPart, savePackage } from '../../word/package/parts.ts';
import { entryFor, type LogEntry, type RedactionResult } from '../log.ts';
import { warnOfUnmatched } from '../unmatched.ts';
import { dropPart } from './embedded/drop.ts';
import type { Obstacle } from './embedded/redact-embedded.ts';
import { dropLeftovers, dropSignatures } from './leftovers.ts';
import type { RedactDocxOptions } from './options.ts';
import type { Pass } from './pass.ts';
import { describePart, namePlace } from './places.ts';
import { redactPackage } from './redact-package.ts';
import { removePassages } from './text/passages.ts';
import { NOT_READ_AGAIN, startPass, verifyDocx, warnOfFonts } from './verify-docx.ts';

function problemOf({ secrets }: Pass, { match }: Obstacle): string {
  if (!match) return 'cannot be searched';
  return `has a match of ${secrets.matcher.describe(match.selector)} that cannot be taken out`;
}

function refuse(pass: Pass, [first, ...others]: Obstacle[]): Error {
  const more = others.length > 0 ? `, and ${others.length} more cannot be redacted either` : '';
  return refusal(
    'embedded-part',
    `One part, ${describePart(pass, first.part)}, ${problemOf(pass, first)}${more}. Choose --embedded drop to leave such parts out, or --embedded keep to keep them as they are.`,
  );
}

function reportHits(pass: Pass, obstacles: Obstacle[], report: Report): void {
  const { matcher } = pass.secrets;
  const counted = pass.hits.filter(({ isDuplicate }) => !isDuplicate);
  countChange(report, 'redacted-text', counted.filter(({ kind }) => kind === 'text').length);
  countChange(report, 'scrubbed-hidden-text', counted.filter(({ kind }) => kind === 'value').length);
  warnOfFonts(pass, report);
  for (const warning of pass.warnings) warn(report, warning);
  const matched = new Set(
    [...pass.hits, ...obstacles.flatMap(({ match }) => match ?? [])].map(({ selector }) => selector),
  );
  warnOfUnmatched(matcher, matched, report, 'in the file');
}

function logOf(pass: Pass): LogEntry[] {
  return pass.hits.flatMap(({ selector, group, kind, part, paragraph, isDuplicate }) => {
    if (isDuplicate || kind === 'font') return [];
    const detail = kind === 'value' ? ', outside the text' : paragraph ? `, paragraph ${paragraph}` : '';
    return { place: namePlace(pass, part) + detail, ...entryFor(pass.options, { selector, group }) };
  });
}

/**
 * Puts one fixed placeholder for each match, wherever a Word file keeps text, and checks the result.
 *
 * @example
 * const { bytes, report } = await redactDocx(contract, { text: ['Ada Lovelace'], presets: ['email'] });
 */
export async function redactDocx(bytes: Uint8Array, options: RedactDocxOptions): Promise<RedactionResult> {
  const pass = startPass(options, false);
  if (
    pass.placeholders.some(({ text }) => pass.secrets.inValue(text).some(({ selector }) => isTyped(selector)))
  )
    throw badInput('bad-label', 'The label contains text that is to be redacted. Choose another label.');
  const file = openPackage(bytes);
  const report = emptyReport();
  // The zip is written afresh in any case: its comment and spare bytes could hold anything.
  file.original = undefined;
  dropSignatures(file, report);
  countChange(report, 'dropped-thumbnails', dropLeftovers(file));
  removePassages(pass, file, report);

  let met: Obstacle[] = [];
  await redactPackage(pass, file, 'redact', (obstacles) => {
    met = obstacles;
    if (obstacles.length > 0 && (options.embedded ?? 'refuse') === 'refuse') throw refuse(pass, obstacles);
    for (const obstacle of obstacles) {
      const [where, problem] = [describePart(pass, obstacle.part), problemOf(pass, obstacle)];
      if (options.embedded === 'keep') {
        warn(report, { code: 'embedded-kept', message: `A part that ${problem} was kept as it is.`, where });
      } else if (getPart(file, obstacle.part)) {
        dropPart(file, obstacle.part);
        countChange(report, 'dropped-embedded-parts');
      }
    }
  });
  reportHits(pass, met, report);

  const result = savePackage(file);
  // Each picture that was painted has been read again already.
  const check = options.verify === false ? undefined : await verifyDocx(result, { ...options, ocr: false });
  if (check?.report.warnings.includes(NOT_READ_AGAIN))
    throw refusal('verification-failed', `${NOT_READ_AGAIN.message} Save it again in Word, and redact that.`);
  const trace = check?.traces.at(0);
  if (trace) {
    throw refusal(
      'verification-failed',
      `The redacted file failed its check in ${trace.where}. ${trace.message} Remove it in Word, or select more of the text around it.`,
    );
  }
  return { bytes: result, report, log: logOf(pass) };
}
