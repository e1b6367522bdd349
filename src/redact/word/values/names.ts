// Bookmarks, styles, variables, sheets and parts are referred to by name, and no two may share one.
// So a name with a match in it is not blacked out: it gets a new name, the same wherever it is used.
import type { SelectorId } from '../../../match/types.ts';
import type { Secrets } from '../secrets.ts';

export interface Renamed {
  name: string;
  selector: SelectorId;
}

export interface Names {
  /** Notes a name that the file uses, so that no new name repeats it. */
  reserve(name: string): void;
  /** Notes the id of a style that is Word's own. */
  exemptStyle(id: string): void;
  rename(name: string): Renamed | undefined;
  /** The new name, if this one has been given one. */
  earlier(name: string): Renamed | undefined;
  isGenerated(name: string): boolean;
  isBuiltInStyle(name: string): boolean;
  isBuiltInStyleId(id: string): boolean;
}

const GENERATED =
  /^(_(Toc|Ref|Hlk|Hlt)\d{6,10}|_GoBack|_top|OLE_LINK\d+|rId\d+|R[\da-f]{16,32}|_x0000_[ist]\d+|move\d+|_?(Redacted|x)\d+)$/;

/** Word knows these styles by name, in English whatever the language of the document. */
const BUILT_IN_STYLES = [
  'normal( table| indent| \\(web\\))?|default paragraph font|no list|no spacing|list paragraph',
  '(heading|toc|index) \\d|(index|toa|toc|note) heading|table of (figures|authorities)|header|footer|caption',
  '(footnote|endnote|annotation|comment) (text|reference|subject)|(line|page) number|envelope (address|return)',
  'list( bullet| number| continue)?( \\d)?|(sub|book )?title|closing|(e-mail )?signature|salutation|date',
  'body text( first)?( indent)?( \\d)?|(block|plain|balloon|placeholder) text|message header|document map|macro',
  '(followed|smart )?hyperlink|strong|((subtle|intense) )?(emphasis|reference|quote)|bibliography|revision',
  'html (top of form|bottom of form|acronym|address|cite|code|definition|keyboard|preformatted|sample|typewriter|variable)',
  'table (normal|grid|simple|classic|colorful|columns|list|3d effects|contemporary|elegant|professional|subtle|web|theme)( \\d)?',
  '(light|medium|dark|colorful) (shading|list|grid)( \\d)?( accent \\d)?|outline list \\d|(unresolved )?mention|hashtag',
  '(plain|grid|list) table( \\d)?( light| dark| colorful)?( accent \\d)?',
];
const BUILT_IN_STYLE = new RegExp(`^(${BUILT_IN_STYLES.join('|')})$`, 'i');

export function createNames(secrets: Secrets): Names {
  const taken = new Set<string>();
  const styleIds = new Set<string>();
  const renamed = new Map<string, Renamed>();
  const stem = secrets.inValue('Redacted').length > 0 ? 'x' : 'Redacted';
  let number = 0;

  function rename(old: string): Renamed | undefined {
    const known = renamed.get(old.toLowerCase());
    if (known || GENERATED.test(old)) return known;
    const match = secrets.inValue(old).at(0);
    if (!match) return undefined;
    // A bookmark whose name starts with an underscore is hidden.
    const prefix = old.startsWith('_') ? `_${stem}` : stem;
    while (taken.has(`${prefix}${++number}`.toLowerCase()));
    const result = { name: `${prefix}${number}`, selector: match.selector };
    renamed.set(old.toLowerCase(), result);
    return result;
  }

  return {
    reserve: (name) => void taken.add(name.toLowerCase()),
    exemptStyle: (id) => void styleIds.add(id),
    rename,
    earlier: (name) => renamed.get(name.toLowerCase()),
    isGenerated: (name) => GENERATED.test(name),
    isBuiltInStyle: (name) => BUILT_IN_STYLE.test(name),
    isBuiltInStyleId: (id) =>
      styleIds.has(id) || BUILT_IN_STYLE.test(id.replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ')),
  };
}
