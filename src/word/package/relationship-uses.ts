import { NAMESPACES } from '../xml/namespaces.ts';

interface RelationshipUse {
  id: string;
  /** Where the attribute is in the XML that was searched. */
  offset: number;
}

const DECLARATION = /xmlns:([\w.-]+)\s*=\s*["']([^"']*)/g;

/**
 * A function that finds the attributes naming a relationship in a part's source, or in a stretch of it.
 * It reads the text and not the tree, since any element may have one and parsing all attributes is slow.
 */
export function relationshipUses(source: string): (xml: string) => RelationshipUse[] {
  const addresses: readonly string[] = NAMESPACES.r;
  const prefixes = new Set(['r']);
  for (const [, prefix, address] of source.matchAll(DECLARATION)) {
    if (addresses.includes(address)) prefixes.add(prefix.replaceAll('.', '\\.'));
  }
  const use = new RegExp(
    String.raw`\s(?:(?:${[...prefixes].join('|')}):\w+|\w+:relid)\s*=\s*["']([^"']+)`,
    'g',
  );
  return (xml) => Array.from(xml.matchAll(use), (match) => ({ id: match[1], offset: match.index }));
}
