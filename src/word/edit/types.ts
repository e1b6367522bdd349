import type { Part } from '../package/parts.ts';
import type { Position, Span } from '../stories/types.ts';

/** One thing for a host to do. Paragraphs and fields are named by their index in the story. */
export type Step =
  /** Changes characters only: bookmarks, comments and field marks among them stay. An empty span adds to the character before it. */
  | { type: 'replace-text'; paragraph: number; start: number; end: number; text: string }
  /** Removes all in the span. Of things that have no width, it removes those in `source`. */
  | { type: 'remove-span'; paragraph: number; start: number; end: number; source: Span }
  | { type: 'remove-paragraph'; paragraph: number }
  /** Removes the element that starts at `at` in the source, which holds the paragraphs from `first` to `last`. */
  | {
      type: 'remove-block';
      block: 'table' | 'row' | 'control' | 'other';
      at: number;
      first: number;
      last: number;
    }
  /** Makes one paragraph of two. Other steps remove all that lies between them. */
  | { type: 'join-paragraphs'; paragraph: number; next: number }
  /** Gives the document's last section the layout of the section break in this paragraph. */
  | { type: 'end-with-section'; paragraph: number }
  | { type: 'replace-field-code'; field: number; start: number; end: number; text: string }
  | { type: 'replace-link'; relationship: string; target: string }
  /** Like `replace-text`, with the XML of a picture for the text. */
  | { type: 'put-object'; paragraph: number; start: number; end: number; xml: string }
  /** Removes the piece or simple field that starts at `at` in the source. Text or XML takes its place and look. */
  | { type: 'swap-piece'; at: number; text: string; xml?: string }
  /** Lets the story's part show a picture by this id. */
  | { type: 'add-picture'; id: string; picture: Part; contentType: string; relationshipType: string }
  /** A splice in any part, for text that is in no paragraph. It is never tracked. */
  | { type: 'replace-source'; part: string; start: number; end: number; xml: string };

/** What a person can accept or leave out as a whole. It holds only for the document that it was planned from. */
export interface Edit {
  rule: string;
  /** The story's id. */
  story: string;
  from: Position;
  to: Position;
  steps: Step[];
  /** The spans of the part's source that must not be protected. */
  touches: Span[];
  /** What it adds to the report: 0 in the second copy of a text box. */
  count: number;
  /** The name of the token that it fills. */
  token?: string;
  /** For people, where its text would not say what it does. */
  label?: string;
}
