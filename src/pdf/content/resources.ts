import type { PDFDict } from 'pdf-lib';
import { dictAt, valueAt } from '../document/objects.ts';
import type { Source } from './types.ts';

export type ResourceKind =
  'XObject' | 'Pattern' | 'ExtGState' | 'Properties' | 'Font' | 'Shading' | 'ColorSpace';

/** The list of resources that has this name. Where a form's own lacks it, readers ask whatever draws the form. */
export function listWith(source: Source, kind: ResourceKind, name: string): PDFDict | undefined {
  for (let at: Source | undefined = source; at; at = at.invocation?.source) {
    const list = dictAt(at.resources, kind);
    if (valueAt(list, name)) return list;
  }
  return undefined;
}

export function resourceDict(source: Source, kind: ResourceKind, name: string): PDFDict | undefined {
  return dictAt(listWith(source, kind, name), name);
}
