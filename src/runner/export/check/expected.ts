// What the PDF of a document should hold, as plain data.
import { joined } from '../../../word/fields/shown.ts';
import type { WordDocument } from '../../../word/stories/types.ts';
import { documentPart } from '../../../word/package/open.ts';
import { type Package, rootOf } from '../../../word/package/parts.ts';
import { defaultParagraphStyle, styleChain } from '../../../word/styles.ts';
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attribute, child, childrenNamed, closest, findAll, valueOf } from '../../../word/xml/read.ts';
import { readShown } from './shown.ts';

export interface Expected {
  paragraphs: { where: string; text: string }[];
  /** Those that Latin letters are set in, but for any that the document embeds. */
  fonts: string[];
}

/** Makes a function that names the font of a run's Latin letters. */
function fontFinder(file: Package): (run: XmlElement) => string | undefined {
  const [styles, theme] = [documentPart(file, 'styles'), documentPart(file, 'theme')];
  const defaults = child(styles && rootOf(styles), 'w:docDefaults', 'w:rPrDefault');
  const usual = defaultParagraphStyle(file);
  const scheme = child(theme && rootOf(theme), 'a:themeElements', 'a:fontScheme');
  const fontOf = (holder: XmlElement | undefined): string | undefined => {
    const fonts = child(holder, 'w:rPr', 'w:rFonts');
    const role = /^(major|minor)(?=HAnsi|Ascii)/.exec(attribute(fonts, 'w:asciiTheme') ?? '')?.[0];
    return (
      (role && attribute(child(scheme, `a:${role}Font`, 'a:latin'), 'typeface')) ||
      attribute(fonts, 'w:ascii')
    );
  };
  const known = new Map<string | undefined, string | undefined>();
  const inStyle = (id: string | undefined): string | undefined => {
    if (!known.has(id)) known.set(id, styleChain(file, id).map(fontOf).find(Boolean));
    return known.get(id);
  };
  return (run) =>
    fontOf(run) ??
    inStyle(valueOf(run, 'w:rPr', 'w:rStyle')) ??
    inStyle(valueOf(closest(run, 'w:p'), 'w:pPr', 'w:pStyle') ?? usual) ??
    inStyle(valueOf(closest(run, 'w:tbl'), 'w:tblPr', 'w:tblStyle')) ??
    fontOf(defaults);
}

function embeddedFonts(file: Package): (string | undefined)[] {
  const table = documentPart(file, 'fontTable');
  const fonts = childrenNamed(table && rootOf(table), 'w:font');
  return fonts
    .filter((font) => findAll(font, 'w:embedRegular').length > 0)
    .map((font) => attribute(font, 'w:name'));
}

export function expectedOf(document: WordDocument): Expected {
  const passages = readShown(document);
  const runs = passages.flatMap(({ parts }) =>
    parts.flatMap(({ text, piece }) => (/[a-z]/i.test(text) && piece?.element.parent) || []),
  );
  const embedded = embeddedFonts(document.file);
  const fonts = [...new Set(runs.map(fontFinder(document.file)))];
  return {
    paragraphs: passages.map(({ where, parts }) => ({ where, text: joined(parts) })),
    fonts: fonts.flatMap((name) => (name && !embedded.includes(name) ? name : [])),
  };
}
