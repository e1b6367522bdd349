// Contracts often indent their contents on the right, with the page numbers at a tab stop beyond the indent.
// Word sets them there. LibreOffice 7.4 sets them off the page, so the converter's copy has no such indent.
import { allFields, type FieldChange } from '../../../word/fields/changes.ts';
import { documentPart } from '../../../word/package/open.ts';
import { fieldType, paragraphsIn } from '../../../word/stories/places.ts';
import type { WordDocument } from '../../../word/stories/types.ts';
import { defaultParagraphStyle, styleChain } from '../../../word/styles.ts';
import { attribute, child, valueOf } from '../../../word/xml/read.ts';
import { setAttribute } from '../../../word/xml/splice.ts';

export function withoutRightIndents(document: WordDocument): FieldChange[] {
  const { file } = document;
  const tables = allFields(document).filter(({ field }) => fieldType(field) === 'TOC');
  if (tables.length === 0) return [];
  const [styles, usual] = [documentPart(file, 'styles'), defaultParagraphStyle(file)];
  const owners = new Map(
    tables.flatMap(({ story, field }) =>
      paragraphsIn(story, field)
        .filter(({ text }) => text.includes('\t'))
        .flatMap(({ element }) => {
          const id = valueOf(element, 'w:pPr', 'w:pStyle');
          // A style that these are based on may serve other text too.
          const own = id === usual ? [] : styleChain(file, id).slice(0, 1);
          return [[element, story.part] as const, ...own.map((style) => [style, styles] as const)];
        }),
    ),
  );
  return [...owners].flatMap(([holder, part]): FieldChange[] => {
    const indent = child(holder, 'w:pPr', 'w:ind');
    const side = ['w:right', 'w:end'].find((name) => parseFloat(attribute(indent, name) ?? '') > 0);
    return part && indent && side ? [[part, [setAttribute(indent, side, '0')]]] : [];
  });
}
