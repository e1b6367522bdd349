import { replaceInPdf } from '../../replace/replace-pdf.ts';
import { mergeValues } from '../../settings/recipe/merge.ts';
import { parseAreaOnAnyPage } from '../../settings/recipe/notation.ts';
import { digest, type Digests } from './digest.ts';
import { readWhole } from './files.ts';
import type { Step } from './task.ts';

export const replace: Step = async (bytes, { settings, row }, call) => {
  const { values, delimiters, pages, textIn, imageIn, fit, font } = settings.replace ?? {};
  const reads: Digests = {};
  const read = (file: string): Uint8Array => {
    const data = readWhole(file);
    reads[file] = digest(data);
    return data;
  };
  const result = await replaceInPdf(bytes, {
    ...call,
    delimiters,
    pages,
    password: settings.password,
    values: row ? mergeValues(values, row) : values,
    font: font === undefined ? undefined : read(font),
    textIn: textIn?.map(({ area, text }) => ({ ...parseAreaOnAnyPage(area), text })),
    imageIn: imageIn?.map((image) => ({
      ...parseAreaOnAnyPage(image.area),
      image: read(image.file),
      fit: image.fit ?? fit,
    })),
  });
  return { ...result, reads };
};
