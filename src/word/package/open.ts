import { startsWithBytes } from '../../core/bytes.ts';
import { badInput, type CleancopyError } from '../../core/errors.ts';
import { checkLimit } from '../../core/limits.ts';
import { ANY_ZIP, COMPOUND_FILE } from '../../core/signatures.ts';
import { malformed } from '../xml/parse.ts';
import { child, localName } from '../xml/read.ts';
import { contentTypeOf } from './content-types.ts';
import { getPart, type Package, type Part, rootOf } from './parts.ts';
import { PACKAGE_ROOT, relatedPart, relationshipsName } from './relationships.ts';
import { readZip } from './zip.ts';

const SAVE_AS_DOCX = 'Open it in Word and save it as .docx.';
const LOOK_ALIKES: [RegExp, string][] = [
  [/%PDF-/, 'It is a PDF.'],
  [/^\{\\rtf/, `It is Rich Text. ${SAVE_AS_DOCX}`],
  [/^\W*<(!doctype html|html)|^MIME-Version/i, `It is a web page. ${SAVE_AS_DOCX}`],
  [/^\W*<\?xml/, `It is plain XML. ${SAVE_AS_DOCX}`],
];
const OTHER_OFFICE_FILES: Record<string, string> = {
  workbook: 'It is an Excel workbook.',
  presentation: 'It is a PowerPoint presentation.',
};

function notWord(explanation: string): CleancopyError {
  return badInput('not-a-word-file', `This is not a Word file. ${explanation}`);
}

/** Word's old format and its encrypted files share one container: the names of the streams tell them apart. */
function compoundFileError(bytes: Uint8Array): CleancopyError {
  const text = new TextDecoder('utf-16le').decode(bytes);
  if (text.includes('EncryptedPackage')) {
    return badInput(
      'password-protected',
      'The file is protected by a password. Open it in Word, remove the password (File > Info > Protect Document) and save it.',
    );
  }
  return badInput('old-word-format', `The file is in the old Word 97-2003 format (.doc). ${SAVE_AS_DOCX}`);
}

function checkIsZip(bytes: Uint8Array): void {
  if (bytes.length === 0)
    throw badInput('empty-file', 'The file is empty. Check that it was copied or saved whole.');
  checkLimit('fileBytes', bytes.length);
  if (startsWithBytes(bytes, ANY_ZIP)) return;
  if (startsWithBytes(bytes, COMPOUND_FILE)) throw compoundFileError(bytes);
  const head = new TextDecoder().decode(bytes.subarray(0, 1024));
  const known = LOOK_ALIKES.find(([pattern]) => pattern.test(head));
  throw notWord(known?.[1] ?? 'Give a .docx, .docm, .dotx or .dotm file.');
}

/** The part that holds the body. Its name varies, so it is found through the package's relationships. */
export function mainPart(file: Package): Part {
  const part = relatedPart(file, PACKAGE_ROOT, 'officeDocument');
  if (part) return part;
  if (getPart(file, 'mimetype')) throw notWord(`It is an OpenDocument file. ${SAVE_AS_DOCX}`);
  if (getPart(file, relationshipsName(PACKAGE_ROOT))) throw malformed('its main part', 'is missing');
  throw notWord('It is a zip with no document in it.');
}

/** Any Open Packaging file, such as a workbook that a chart embeds. */
export function readPackage(bytes: Uint8Array): Package {
  checkIsZip(bytes);
  const parts = new Map<string, Part>();
  for (const entry of readZip(bytes)) {
    const name = entry.name.replaceAll('\\', '/');
    // Readers disagree on which of the two they would show.
    if (parts.has(name.toLowerCase())) throw malformed(name, 'is in it twice');
    parts.set(name.toLowerCase(), { name, entry });
  }
  return { parts, original: bytes };
}

/** A .docx, .docm, .dotx or .dotm. Anything else is an error that says what it is. */
export function openPackage(bytes: Uint8Array): Package {
  const file = readPackage(bytes);
  const main = mainPart(file);
  const root = rootOf(main);
  if (root.name !== 'w:document') {
    throw notWord(OTHER_OFFICE_FILES[localName(root)] ?? 'It is another kind of Office file.');
  }
  if (!child(root, 'w:body')) throw malformed(main.name, 'has no body');
  if (!contentTypeOf(file, main.name)) throw malformed(main.name, 'has no content type');
  return file;
}

/** A part that the main part links to, such as `styles`, `settings` or `footnotes`. */
export function documentPart(file: Package, kind: string): Part | undefined {
  return relatedPart(file, mainPart(file).name, kind);
}
