// Word refuses to open a file whose extension disagrees with the type inside it, such as a .dotx renamed .docx.
import path from 'node:path';
import { badInput } from '../../core/errors.ts';
import { contentTypeOf, setContentType } from '../../word/package/content-types.ts';
import { documentPart, mainPart, readPackage } from '../../word/package/open.ts';
import { savePackage } from '../../word/package/parts.ts';
import type { Task } from './task.ts';

const MAIN_TYPES = new Map([
  ['.docx', 'application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml'],
  ['.dotx', 'application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml'],
  ['.docm', 'application/vnd.ms-word.document.macroEnabled.main+xml'],
  ['.dotm', 'application/vnd.ms-word.template.macroEnabledTemplate.main+xml'],
]);

function asFormat(bytes: Uint8Array, extension: string): Uint8Array {
  if (extension === '.doc' || extension === '.dot') {
    throw badInput('bad-output', `The result is not in the old ${extension} format. Name it .docx.`);
  }
  const type = MAIN_TYPES.get(extension);
  const file = readPackage(bytes);
  const { name } = mainPart(file);
  if (!type || contentTypeOf(file, name) === type) return bytes;
  if (!extension.endsWith('m') && documentPart(file, 'vbaProject')) {
    throw badInput('bad-output', `The document has macros, which a ${extension} cannot hold. Name it .docm.`);
  }
  setContentType(file, name, type);
  return savePackage(file);
}

/** The same document, typed to suit the extension that it will be saved under. */
export function suitedToName(bytes: Uint8Array, { input = '', wordExtension }: Task): Uint8Array {
  return wordExtension && wordExtension !== path.extname(input).toLowerCase()
    ? asFormat(bytes, wordExtension)
    : bytes;
}
