// Headers and footers, for sections that keep their own. A section without one shows that of the section
// before it, so each must name all of its own, and a blank one where it has none.
import { mainPart } from '../package/open.ts';
import { type Package, rootOf } from '../package/parts.ts';
import { relationshipsOf, targetPart } from '../package/relationships.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute } from '../xml/read.ts';
import { append } from './draft.ts';
import { createPart, draftOf, type Host, perHost } from './host.ts';
import { copyOf, node, type XmlNode } from './nodes.ts';
import { mapped, type Transfer } from './transfer.ts';

export const REFERENCES = ['w:headerReference', 'w:footerReference'];
const PAGES = ['default', 'first', 'even'];

const blankMargins = perHost(() => new Map<string, string>());

export function blankMargin(host: Host, kind: string): string {
  const known = blankMargins(host).get(kind);
  if (known) return known;
  const { part, id } = createPart(host, kind);
  append(draftOf(host, part), node('w:p'));
  blankMargins(host).set(kind, id);
  return id;
}

/** The relationship of the header or footer in force in the last of `sections`. */
function inForce(sections: XmlElement[], kind: string, pages: string): string | undefined {
  const reference = sections
    .flatMap(({ children }) => children)
    .findLast((next) => next.name === `w:${kind}Reference` && attribute(next, 'w:type') === pages);
  return attribute(reference, 'r:id');
}

function hasAny(file: Package, kind: string): boolean {
  return relationshipsOf(file, mainPart(file).name).some((relationship) => relationship.kind === kind);
}

function references(kinds: string[], idOf: (kind: string, pages: string) => string): XmlNode[] {
  return kinds.flatMap((kind) =>
    PAGES.map((pages) => node(`w:${kind}Reference`, { 'w:type': pages, 'r:id': idOf(kind, pages) })),
  );
}

function kindsInUse({ host, source }: Transfer): string[] {
  return ['header', 'footer'].filter((kind) => hasAny(host.file, kind) || hasAny(source, kind));
}

export function copyMargin(transfer: Transfer, kind: string, id: string): string | undefined {
  const { host, source } = transfer;
  const owner = mainPart(source).name;
  const relationship = relationshipsOf(source, owner).find((next) => next.id === id);
  const from = relationship && targetPart(source, owner, relationship);
  if (!from) return undefined;
  const created = createPart(host, kind);
  const draft = draftOf(host, created.part);
  const content = copyOf(rootOf(from));
  transfer.adopt(content, from, draft);
  for (const block of content.children) append(draft, block);
  return created.id;
}

/** References to copies of what the last of the source's `sections` shows. */
export function sourceMargins(transfer: Transfer, sections: XmlElement[]): XmlNode[] {
  return references(kindsInUse(transfer), (kind, pages) => {
    const id = inForce(sections, kind, pages) ?? (pages === 'even' && inForce(sections, kind, 'default'));
    const copy = id && mapped(transfer, 'margin', id, () => copyMargin(transfer, kind, id));
    return copy || blankMargin(transfer.host, kind);
  });
}

/** References to what the last of the host's `sections` shows. */
export function hostMargins(transfer: Transfer, sections: XmlElement[]): XmlNode[] {
  return references(
    kindsInUse(transfer),
    (kind, pages) => inForce(sections, kind, pages) ?? blankMargin(transfer.host, kind),
  );
}
