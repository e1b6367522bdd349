// Lists what people wrote in one XML part.
import { SaxesParser } from 'saxes';
import { gatherText, isRunningText, type Tag } from './running-text.ts';

/**
 * `text` runs on a page, and a `value` is known to be somebody's. An `unknown` value may be a word of the
 * format, and a `name` may be made up by Word.
 */
export type Wording = 'text' | 'value' | 'name' | 'unknown';

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

const WRITTEN_ATTRIBUTES = words(`author descr title alt tooltip string displayText userId alias@val tag@val
  docVar@val listEntry@val helpText@val statusText@val tblCaption@val tblDescription@val`);
const NAMING_ATTRIBUTES = words('bookmarkStart@name hyperlink@anchor docVar@name property@name');
const WRITTEN_ELEMENTS =
  words(`title subject creator keywords description lastModifiedBy category Company Manager
  lpstr lpwstr`);
/** Here Word and its fonts have names of several words: "Table Grid", "Times New Roman". */
const OWN_PHRASES =
  words(`lsdException style>name font font>name rPr>rFont altName rFonts mathFont docPartGallery
  cellStyle documentProtection writeProtection ocxPr Application gd f layoutNode typeface style ProgID progId
  sym@font axis ptType appName providerId format Ignorable Requires mods path eqn if else choose forEach styleLbl
  basedOn next link pStyle rStyle tblStyle styleLink numStyleLink clickAndTypeStyle defaultTableStyle`);
const FIELD_CODES = words('instrText delInstrText');
const ADDRESS = /^\s*(?:HYPERLINK|INCLUDETEXT|INCLUDEPICTURE)\s+"([^"]*)"/i;
const NAMES_STYLES = /^\s*(STYLEREF|TOC)\b/i;
const ENCODED = /^[\w+/=\r\n]{200,}\s*$/;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

function unescaped(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** `isData` is for custom XML, all of which is somebody's. Damage is read past, as far as that goes. */
export function readPart(
  xml: string,
  isData: boolean,
  onWords: (text: string, wording: Wording) => void,
): void {
  const parser = new SaxesParser();
  const gatherer = gatherText((text) => onWords(text, 'text'));
  const path: Tag[] = [];
  const codes = [''];

  function readValue(value: string, wording: Wording): void {
    if (/^\s*<[^]*>\s*$/.test(value)) readPart(value, false, onWords);
    else if (!ENCODED.test(value)) onWords(value, wording);
  }
  function readCode(code = ''): void {
    const address = ADDRESS.exec(code)?.[1];
    if (address) onWords(unescaped(address), 'value');
    if (!NAMES_STYLES.test(code)) onWords(code.replace(/^\s*\w+/, ''), 'unknown');
  }
  const isWordsOwn = (): boolean => {
    const { name } = path[path.length - 1];
    return OWN_PHRASES.has(name) || OWN_PHRASES.has(`${path.at(-2)?.name}>${name}`);
  };
  function readAttribute({ name, values }: Tag, key: string, value: string): void {
    const isIn = (list: Set<string>): boolean => list.has(key) || list.has(`${name}@${key}`);
    if (key === 'instr') readCode(value);
    else if (key === 'Target')
      onWords(unescaped(value), values.TargetMode === 'External' ? 'value' : 'unknown');
    else if (isIn(WRITTEN_ATTRIBUTES)) readValue(value, 'value');
    else if (isIn(NAMING_ATTRIBUTES)) onWords(value, 'name');
    else if (/\s/.test(value) && !isIn(OWN_PHRASES) && !isWordsOwn()) readValue(value, 'unknown');
  }
  function readText(text: string): void {
    const tag = path.at(-1);
    if (!tag) return;
    if (FIELD_CODES.has(tag.name)) codes[codes.length - 1] += text;
    else if (isRunningText(tag)) gatherer.text(text);
    else if (isData || WRITTEN_ELEMENTS.has(tag.name)) readValue(text, 'value');
    else if (!isWordsOwn()) readValue(text, 'unknown');
  }

  parser.on('error', () => undefined);
  parser.on('opentag', ({ name, attributes }) => {
    const tag: Tag = { name: localName(name), values: {} };
    for (const key in attributes) if (!key.startsWith('xmlns')) tag.values[localName(key)] = attributes[key];
    path.push(tag);
    gatherer.open(path);
    for (const key in tag.values) readAttribute(tag, key, tag.values[key] ?? '');
    if (tag.values.fldCharType === 'begin') codes.push('');
    else if (tag.values.fldCharType === 'end' && codes.length > 1) readCode(codes.pop());
  });
  parser.on('text', readText);
  parser.on('cdata', readText);
  parser.on('comment', (text) => onWords(text, 'value'));
  parser.on('closetag', () => {
    gatherer.close(path);
    path.pop();
  });
  parser.write(xml).close();
  codes.forEach(readCode);
}
