// The pending changes to one part, and the writing of nodes with the prefixes that this part declares.
import { escapeAttribute, escapeText } from '../../core/xml-text.ts';
import { getPart, type Package, type Part, rootOf, splicePart } from '../package/parts.ts';
import { NAMESPACES } from '../xml/namespaces.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, localName } from '../xml/read.ts';
import { appendTo, setAttribute, type Splice } from '../xml/splice.ts';
import { addressIn } from './dialect.ts';
import type { XmlNode } from './nodes.ts';

export interface Draft {
  part: Part;
  strict: boolean;
  splices: Splice[];
  /** XML for the end of the root element. */
  appended: string[];
  /** Address by prefix, as the root element will have them. */
  namespaces: Map<string, string>;
  ignorable: Set<string>;
  spellings: Map<string, string>;
}

const LISTS_PREFIXES = /^(Requires|mc:(Ignorable|MustUnderstand|ProcessContent|Preserve\w+))$/;

function ignorableIn(root: XmlElement): string[] {
  return attribute(root, 'mc:Ignorable')?.match(/\S+/g) ?? [];
}

export function openDraft(part: Part, strict: boolean): Draft {
  const root = rootOf(part);
  return {
    part,
    strict,
    splices: [],
    appended: [],
    namespaces: new Map(root.scope.namespaces),
    ignorable: new Set(ignorableIn(root)),
    spellings: new Map(),
  };
}

/** Declares the namespace if the part does not yet, as `wished` if that prefix is free. */
function prefixFor(draft: Draft, original: string, wished: string): string {
  const address = addressIn(draft.strict, original);
  for (const [prefix, declared] of draft.namespaces) if (prefix && declared === address) return prefix;
  let prefix = wished;
  for (let number = 1; draft.namespaces.has(prefix); number++) prefix = `${wished}_${number}`;
  draft.namespaces.set(prefix, address);
  return prefix;
}

function namespaceOf(name: string, origin: XmlElement | undefined): [address: string, wished: string] {
  if (name.startsWith('{')) {
    const address = name.slice(1, name.lastIndexOf('}'));
    const declaration = [...(origin?.scope.namespaces ?? [])].find((entry) => entry[1] === address);
    return [address, declaration?.[0] || 'ns'];
  }
  const prefix = name.slice(0, name.indexOf(':')) as keyof typeof NAMESPACES;
  return [NAMESPACES[prefix][0], prefix];
}

function spell(draft: Draft, name: string, origin?: XmlElement): string {
  if (!/[:}]/.test(name)) return name;
  let spelled = draft.spellings.get(name);
  if (spelled === undefined) {
    const [address, wished] = namespaceOf(name, origin);
    // The package's own lists are always written without a prefix, and some readers count on it.
    const isBare = /^(rel|ct):/.test(name) && draft.namespaces.get('') === address;
    spelled = `${isBare ? '' : `${prefixFor(draft, address, wished)}:`}${localName({ name })}`;
    draft.spellings.set(name, spelled);
  }
  return spelled;
}

function respellPrefixes(draft: Draft, list: string, origin: XmlElement): string {
  return list.replace(/(?<!\S)[^\s:]+/g, (prefix) => {
    const address = origin.scope.namespaces.get(prefix);
    return address ? prefixFor(draft, address, prefix) : prefix;
  });
}

/** What a reader may ignore in the source's part, it may ignore in this one. */
export function inheritIgnorable(draft: Draft, sourceRoot: XmlElement): void {
  for (const prefix of ignorableIn(sourceRoot)) {
    const address = sourceRoot.scope.namespaces.get(prefix);
    if (address) draft.ignorable.add(prefixFor(draft, address, prefix));
  }
}

export function write(draft: Draft, { name, attributes, children, text = '', origin }: XmlNode): string {
  const tag = spell(draft, name, origin);
  let xml = `<${tag}`;
  if (!/[:}]/.test(name) && draft.namespaces.get('')) xml += ' xmlns=""';
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    const spelled = origin && LISTS_PREFIXES.test(key) ? respellPrefixes(draft, value, origin) : value;
    xml += ` ${spell(draft, key, origin)}="${escapeAttribute(spelled)}"`;
  }
  const content = children.length > 0 ? writeAll(draft, children) : escapeText(text);
  return content === '' ? `${xml}/>` : `${xml}>${content}</${tag}>`;
}

export function writeAll(draft: Draft, nodes: readonly XmlNode[]): string {
  return nodes.map((next) => write(draft, next)).join('');
}

export function append(draft: Draft, added: XmlNode): void {
  draft.appended.push(write(draft, added));
}

export function commitDraft(file: Package, draft: Draft): void {
  const { part, splices, appended, ignorable } = draft;
  if (splices.length + appended.length === 0 || getPart(file, part.name) === undefined) return;
  const root = rootOf(part);
  if (ignorable.size > new Set(ignorableIn(root)).size) {
    const name =
      attribute(root, 'mc:Ignorable') === undefined ? spell(draft, 'mc:Ignorable') : 'mc:Ignorable';
    splices.push(setAttribute(root, name, [...ignorable].join(' ')));
  }
  for (const [prefix, address] of draft.namespaces) {
    if (!root.scope.namespaces.has(prefix)) splices.push(setAttribute(root, `xmlns:${prefix}`, address));
  }
  if (appended.length > 0) splices.push(appendTo(root, appended.join('')));
  splicePart(file, part, splices);
}
