import type { Package, Part } from '../package/parts.ts';
import type { XmlElement } from '../xml/parse.ts';

/** Stands in a paragraph's text for a picture, an equation, a note reference, a page break and the like. */
export const OBJECT = '\ufffc';

/** A stretch of a text or of a part's source, its end excluded. */
export interface Span {
  start: number;
  end: number;
}

/** A place in a story: the index of a paragraph and an offset in its text. */
export interface Position {
  paragraph: number;
  offset: number;
}

/**
 * `text` is a `w:t`; `character` is a tab, line break or special hyphen; `object` reads as `OBJECT`.
 * The rest take no room in the text: a field's marks and code, a comment's anchor, a tracked deletion.
 */
export type PieceKind = 'text' | 'character' | 'object' | 'field' | 'comment' | 'deleted';

/** One element of a paragraph's content, and the span of the paragraph's text that it gives. */
export interface Piece extends Span {
  kind: PieceKind;
  element: XmlElement;
}

export interface Paragraph {
  element: XmlElement;
  index: number;
  /** What a reader sees, joined over runs. */
  text: string;
  pieces: Piece[];
}

/** As a span, the part's source from the field's first mark to its last. */
export interface Field extends Span {
  /** The instruction, without that of any field nested in it. */
  code: string;
  /** The `w:instrText` elements that hold `code`. A simple field has none. */
  codeElements: XmlElement[];
  /** The `w:fldChar` elements: begin, then separate and end if it has them. For a simple field, its `w:fldSimple`. */
  marks: XmlElement[];
  from: Position;
  to: Position;
}

export type StoryKind = 'body' | 'header' | 'footer' | 'footnote' | 'endnote' | 'text-box';

/** One flow of text. The paragraphs of a text box belong to its own story, not to the one it is anchored in. */
export interface Story {
  /** Stays the same for as long as the part does. */
  id: string;
  kind: StoryKind;
  /** For people: "body", "header of section 2", "footnote 3". */
  where: string;
  part: Part;
  /** The element whose children are the story's blocks. */
  root: XmlElement;
  /** Word stores a text box twice, for old and new readers. Both are edited; this one is not counted. */
  isDuplicate: boolean;
  paragraphs: Paragraph[];
  /** In the order that they begin. */
  fields: Field[];
}

/** A package's stories as they were when it was read. After an edit, read it again. */
export interface WordDocument {
  file: Package;
  body: Story;
  /** The body first. */
  stories: Story[];
}
