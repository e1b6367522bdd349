// Tells what an author wrote from the words of the format. Redacting "center" must not touch an alignment.
import type { XmlElement } from '../../../word/xml/parse.ts';
import { localName, type XmlAttribute } from '../../../word/xml/read.ts';
import { isInFlow, sheetName } from '../text/flows.ts';

export type ValueKind =
  | 'text'
  | 'name'
  | 'style-id'
  | 'style-name'
  | 'target'
  | 'namespace'
  | 'prefixes'
  | 'xpath'
  | 'formula'
  | 'list-label'
  | 'number-format'
  | 'field-code'
  | 'base64'
  | 'number'
  | 'font';

const OFFICIAL_NAMESPACE =
  /^(https?:\/\/(schemas\.(openxmlformats\.org|microsoft\.com)|purl\.(oclc\.)?org|www\.w3\.org|www\.wps\.cn)\/|urn:schemas-microsoft-com:|$)/;

export function isOfficialNamespace(address: string): boolean {
  return OFFICIAL_NAMESPACE.test(address);
}

/** Whether somebody other than the makers of the format chose this element's name. */
export function isCustom({ name }: { name: string }): boolean {
  return name[0] === '{' ? !isOfficialNamespace(name.slice(1)) : !name.includes(':');
}

function table(kinds: Partial<Record<ValueKind, string>>): Map<string, ValueKind> {
  return new Map(
    Object.entries(kinds).flatMap(([kind, keys]) =>
      keys.split(/\s+/).map((key): [string, ValueKind] => [key, kind as ValueKind]),
    ),
  );
}

/** By `element@attribute` or `@attribute`, both without their prefixes. */
const ATTRIBUTES = table({
  text: `@author @initials @userId @userName @descr @description @title @alt @tooltip @name @displayName @string
    @displayText @value @lastValue @href @althref @src @tgtFrame @docLocation @phldrT @ed @caption
    @suggestedsigner @suggestedsigner2 @suggestedsigneremail @signinginstructions @addlxml @equationxml @text
    @prompt @promptTitle @error @errorTitle @display @location @comment @url @absPath @codeName
    @objectId @invalidUrl @label @screentip @supertip @macroName
    alias@val tag@val listEntry@val default@val helpText@val statusText@val tblCaption@val
    tblDescription@val docVar@val description@val aliases@val docPartCategory@val placeholder@val attr@val
    query@val connectString@val mailSubject@val udl@val table@val addressFieldName@val mappedName@val
    dateFormat@val entryMacro@val exitMacro@val title@val desc@val uniqueTag@val s@v`,
  name: `bookmarkStart@name hyperlink@anchor docVar@name property@name property@linkTarget name@val docPart@val
    moveFromRangeStart@name moveToRangeStart@name sheet@name definedName@name table@name table@displayName
    Relationship@Id @ShapeID @shapeid @spid @element control@name smartTagType@name`,
  'style-id': `style@styleId style@val pStyle@val rStyle@val tblStyle@val basedOn@val next@val link@val
    styleLink@val numStyleLink@val clickAndTypeStyle@val defaultTableStyle@val`,
  'style-name': 'lsdException@name',
  target: 'Relationship@Target Override@PartName',
  namespace:
    'schemaRef@uri attachedSchema@val customXml@uri smartTag@uri attr@uri @namespaceuri @targetNamespace @namespace',
  'list-label': 'lvlText@val @original',
  'number-format': '@formatCode',
  prefixes: '@prefixMappings',
  xpath: '@xpath',
  'field-code': 'fldSimple@instr',
  base64: '@gfxdata ink@i',
  font: '@typeface font@name altName@val rFonts@ascii rFonts@hAnsi rFonts@cs rFonts@eastAsia @font mathFont@val rFont@val',
});

/** Attributes that look like those above, or like prose, and are neither. */
const TECHNICAL = new Set(
  `gd@name compatSetting@name ocxPr@name cellStyle@name tableStyleInfo@name layoutNode@name styleLbl@name if@name
  else@name choose@name forEach@name docPartGallery@val font@script @Ignorable @ProcessContent @Requires @style @path
  @eqn @fmla @axis @ptType @mods @position @sqref @ContentType @Extension @Type @TargetMode @uri @ProgID @progId
  @DrawAspect @UpdateMode @forName @refForName @presName @ref @cryptProvider @appName @storeItemChecksum
  lock@text format@val numFmt@format chr@val begChr@val endChr@val sepChr@val noLineBreaksAfter@val
  noLineBreaksBefore@val @lang @providerId`.split(/\s+/),
);
const TECHNICAL_NAME = /colou?r|hash|salt/i;
/** The format's own words are ASCII and start in lower case. Anything else in an unlisted attribute was written. */
const LOOKS_WRITTEN = /\p{L}{2}\s+\p{L}{2}|[^\0-\x7f]|\w@\w|^[A-Z][a-z]{2}/u;

export function kindOfAttribute(
  element: XmlElement,
  { name, value }: XmlAttribute,
  isData: boolean,
): ValueKind | undefined {
  if (name === 'xmlns' || name.startsWith('xmlns:')) return 'namespace';
  if (/XMLSchema-instance\}\w*schemaLocation$/i.test(name)) return 'text';
  if (name.startsWith('xml:') || name.includes('XMLSchema-instance}')) return undefined;
  if (name.startsWith('r:') || name === 'o:relid') return 'name';
  const [owner, own] = [localName(element), localName({ name })];
  const key = `${owner}@${own}`;
  if (isData) return /^(targetN|n)amespace$/.test(own) ? 'namespace' : 'text';
  if (isCustom(element) || (name[0] === '{' && isCustom({ name }))) return 'text';
  if (key === 'name@val' && element.parent?.name === 'w:style') return 'style-name';
  if (key === 'name@val' && element.parent && sheetName(element.parent)) return 'font';
  // A chart's style is a number.
  if (key === 'style@val' && element.name !== 'w:style') return undefined;
  if (key === 'default@val' && element.parent?.name !== 'w:textInput') return undefined;
  if (own === 'id' && element.name.startsWith('v:') && owner !== 'shapetype') return 'name';
  if (TECHNICAL.has(key)) return undefined;
  const listed = ATTRIBUTES.get(key) ?? (own === 'name' ? undefined : ATTRIBUTES.get(`@${own}`));
  if (listed) return listed;
  if (own !== 'name' && !LOOKS_WRITTEN.test(value)) return undefined;
  return TECHNICAL.has(`@${own}`) || TECHNICAL_NAME.test(own) ? undefined : 'text';
}

/** Elements whose text is a measure, a date or a setting. */
const TECHNICAL_TEXT = new Set(
  `posOffset align pctWidth pctHeight pctPosHOffset pctPosVOffset col row colOff rowOff x y created modified
  lastPrinted revision language Application AppVersion TotalTime Pages Words Characters CharactersWithSpaces Lines
  Paragraphs DocSecurity ScaleCrop LinksUpToDate SharedDoc HyperlinksChanged bool sqref LinkType LockedField`.split(
    /\s+/,
  ),
);
const TYPED_VALUE = /\/docPropsVTypes\}(?!lpw?str$|bstr$)/;

export function kindOfText(element: XmlElement, isData: boolean): ValueKind | undefined {
  if (isInFlow(element)) return undefined;
  if (isData || isCustom(element)) return 'text';
  const [own, { name, parent }] = [localName(element), element];
  if (TECHNICAL_TEXT.has(own)) return undefined;
  if (own === 'formatCode') return 'number-format';
  if (name === 'w:fldData' || /^o?blob$/.test(own)) return 'base64';
  if (TYPED_VALUE.test(name)) return parent && localName(parent) === 'property' ? 'number' : undefined;
  if (/^(f|definedName|formula\d?|calculatedColumnFormula|totalsRowFormula|formulaRef)$/.test(own))
    return 'formula';
  if (name === 'c:v') return /^c:num/.test(parent?.parent?.name ?? '') ? 'number' : 'text';
  return sheetName(element) === 'v' ? 'number' : 'text';
}
