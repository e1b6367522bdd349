// Includes as plain values, for a host that does the merging itself, as Word does for the task pane.
import { emptyReport, type Report } from '../../../core/report.ts';
import { isOneParagraph } from '../../../word/merge/content.ts';
import { savePackage } from '../../../word/package/parts.ts';
import { isBlank } from '../../../word/stories/places.ts';
import type { Position, WordDocument } from '../../../word/stories/types.ts';
import type { CleanOptions } from '../../options.ts';
import { findDirectives } from './directives.ts';
import { expanded } from './expand.ts';
import { type Include, loadTree } from './load.ts';

export interface PlannedInclude {
  /** The story's id. */
  story: string;
  from: Position;
  to: Position;
  /** For INCLUDETEXT, its index in the story. */
  field?: number;
  /** The directive as written. */
  text: string;
  path: string;
  /** Whether nothing else shares its paragraph. */
  isAlone: boolean;
  /** 0 in the second copy of a text box. */
  count: number;
  /** Absent while its file, or one that this leads to, is missing. */
  source?: {
    /** Only for plain text that includes nothing. */
    lines?: string[];
    isOneParagraph: boolean;
    /** Cut to the bookmark, with its own includes in it. */
    docx(): Uint8Array;
  };
}

interface IncludePlan {
  includes: PlannedInclude[];
  /** The paths of the files that the resolver does not have. */
  missing: string[];
  report: Report;
}

function isComplete({ included }: Include): boolean {
  return included?.includes.every(isComplete) ?? false;
}

function planned(include: Include, options: CleanOptions, report: Report): PlannedInclude {
  const { story, from, to, field, path, included } = include;
  const [first, last] = [story.paragraphs[from.paragraph].text, story.paragraphs[to.paragraph].text];
  const file = included && isComplete(include) ? expanded(included, options, report) : undefined;
  return {
    story: story.id,
    from,
    to,
    field,
    text: field === undefined ? first.slice(from.offset, to.offset) : include.text,
    path,
    isAlone: isBlank(first.slice(0, from.offset) + last.slice(to.offset)),
    count: story.isDuplicate ? 0 : 1,
    source: file && {
      lines: included?.includes.length === 0 ? included.lines : undefined,
      isOneParagraph: isOneParagraph(file),
      docx: () => savePackage(file),
    },
  };
}

export async function planIncludes(document: WordDocument, options: CleanOptions): Promise<IncludePlan> {
  const report = emptyReport();
  const missing = new Set<string>();
  const includes = await loadTree(document, findDirectives(document.stories, options), {
    options,
    report,
    missing,
  });
  return {
    includes: includes.map((include) => planned(include, options, report)),
    missing: [...missing],
    report,
  };
}
