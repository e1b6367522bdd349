// What a rule is. The command, the library and the pane know rules only as these values.
import type { Report } from '../core/report.ts';
import type { Edit } from '../word/edit/types.ts';
import type { WordDocument } from '../word/stories/types.ts';
import type { CleanOptions, Strippable, Tidying } from './options.ts';

/** How people are told of a count: "3 tokens filled". */
export interface Words {
  one: string;
  /** If it is not `one` with an "s". */
  many?: string;
  done: string;
}

/** One step of a cleanup: the includes, or a rule. */
export interface Stage {
  name: string;
  /** For each name that its edits are counted under, its own among them. */
  counts: Record<string, Words>;
  /** Shown while it runs, such as "Filling tokens". */
  doing: string;
  /** What `strip` must have removed by now, if it is asked to. */
  strippedBefore?: Strippable[];
}

export interface Rule extends Stage {
  /** Changes nothing. Edits that touch a protected region are dropped afterwards. */
  plan(document: WordDocument, options: CleanOptions, report: Report): Edit[] | Promise<Edit[]>;
  /** A shortcut: it plans the same before and after such an edit, so the document need not be read again. */
  overlooks?(edit: Edit, document: WordDocument): boolean;
}

/** A rule that runs only if `tidy` names it. */
export interface TidyRule extends Rule {
  name: Tidying;
  /** Beside its check box in the pane. */
  offer: string;
}
