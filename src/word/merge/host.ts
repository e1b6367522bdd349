// The document that takes content in. Nothing that it has is changed until `commitHost`.
import { CONTENT_TYPES_PART, contentTypeOf } from '../package/content-types.ts';
import { documentPart, mainPart } from '../package/open.ts';
import { getPart, type Package, type Part, putXml, rootOf, unusedPartName } from '../package/parts.ts';
import {
  type NewRelationship,
  relatedParts,
  relationshipsName,
  relationshipsOf,
  relativeTarget,
  XML_DECLARATION,
} from '../package/relationships.ts';
import { NAMESPACES } from '../xml/namespaces.ts';
import { malformed } from '../xml/parse.ts';
import { outerXml } from '../xml/read.ts';
import { removeElement } from '../xml/splice.ts';
import { addressIn, isStrict } from './dialect.ts';
import { append, commitDraft, type Draft, openDraft } from './draft.ts';
import { node } from './nodes.ts';
import { claim, freshId, type Taken, takenIn } from './taken.ts';

export interface Host {
  file: Package;
  main: Part;
  strict: boolean;
  taken: Taken;
  drafts: Map<string, Draft>;
  /** The parts that were made because the host had none, by kind. */
  created: Map<string, Part>;
  /** What is to be done once, just before the drafts are committed. */
  lastSteps: (() => void)[];
}

const WITH_IDS = 'header footer footnotes endnotes comments commentsIds styles numbering'.split(' ');
const WORD_TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml';
const MICROSOFT = 'http://schemas.microsoft.com/office';
/** The root element and the relationships' address of each kind of part that does not follow the pattern. */
const IRREGULAR: Record<string, [root: string, relationships?: string] | undefined> = {
  header: ['w:hdr'],
  footer: ['w:ftr'],
  fontTable: ['w:fonts'],
  commentsExtended: ['w15:commentsEx', `${MICROSOFT}/2011/relationships`],
  commentsIds: ['w16cid:commentsIds', `${MICROSOFT}/2016/09/relationships`],
  commentsExtensible: ['w16cex:commentsExtensible', `${MICROSOFT}/2018/08/relationships`],
};

export function openHost(file: Package): Host {
  const main = mainPart(file);
  const taken = takenIn([main, ...WITH_IDS.flatMap((kind) => relatedParts(file, main.name, kind))]);
  return {
    file,
    main,
    strict: isStrict(rootOf(main)),
    taken,
    drafts: new Map(),
    created: new Map(),
    lastSteps: [],
  };
}

/** Makes a function that works something out once for each host. */
export function perHost<State>(create: (host: Host) => State): (host: Host) => State {
  const states = new WeakMap<Host, State>();
  return (host) => {
    const state = states.get(host) ?? create(host);
    states.set(host, state);
    return state;
  };
}

export function draftOf(host: Host, part: Part): Draft {
  const draft = host.drafts.get(part.name) ?? openDraft(part, host.strict);
  host.drafts.set(part.name, draft);
  return draft;
}

export function declareType(host: Host, name: string, type: string): void {
  const list = getPart(host.file, CONTENT_TYPES_PART);
  if (!list) throw malformed(CONTENT_TYPES_PART, 'is missing');
  if (contentTypeOf(host.file, name) === type) return;
  const draft = draftOf(host, list);
  // A file can list a part that it no longer has.
  const stale = rootOf(list).children.find((entry) =>
    outerXml(entry).toLowerCase().includes(`"/${name.toLowerCase()}"`),
  );
  if (stale) draft.splices.push(removeElement(stale));
  append(draft, node('ct:Override', { PartName: `/${name}`, ContentType: type }));
}

function relationshipsDraft(host: Host, owner: string): Draft {
  const name = relationshipsName(owner);
  let part = getPart(host.file, name);
  if (!part) {
    part = putXml(host.file, name, `${XML_DECLARATION}<Relationships xmlns="${NAMESPACES.rel[0]}"/>`);
    declareType(host, name, 'application/vnd.openxmlformats-package.relationships+xml');
  }
  if (!host.drafts.has(part.name)) {
    for (const { id } of relationshipsOf(host.file, owner)) claim(host.taken, name, id);
  }
  return draftOf(host, part);
}

/** Returns the relationship's id: `id` if one is given, else a new one. */
export function relate(host: Host, owner: string, added: NewRelationship, id?: string): string {
  const draft = relationshipsDraft(host, owner);
  const Id = id ?? freshId(host.taken, relationshipsName(owner), (count) => `rId${count}`);
  const TargetMode = added.isExternal ? 'External' : undefined;
  const Type = addressIn(host.strict, added.type);
  append(draft, node('rel:Relationship', { Id, Type, Target: added.target, TargetMode }));
  return Id;
}

/** A new, empty part that the main part links to. */
export function createPart(host: Host, kind: string): { part: Part; id: string } {
  const [root, relationships = NAMESPACES.r[0]] = IRREGULAR[kind] ?? [`w:${kind}`];
  const prefix = root.slice(0, root.indexOf(':')) as keyof typeof NAMESPACES;
  const number = kind === 'header' || kind === 'footer' ? '1' : '';
  const name = unusedPartName(host.file, host.main.name.replace(/[^/]*$/, `${kind}${number}.xml`));
  const address = addressIn(host.strict, NAMESPACES[prefix][0]);
  const part = putXml(host.file, name, `${XML_DECLARATION}<${root} xmlns:${prefix}="${address}"></${root}>`);
  declareType(host, name, `${WORD_TYPE}.${kind}+xml`);
  const target = relativeTarget(host.main.name, name);
  const id = relate(host, host.main.name, { type: `${relationships}/${kind}`, target, isExternal: false });
  return { part, id };
}

/** The draft of the host's one part of a kind, such as `styles`, which is made if need be. */
export function sharedDraft(host: Host, kind: string): Draft {
  let part = host.created.get(kind) ?? documentPart(host.file, kind);
  if (!part) {
    // Word refuses a second relationship of the kind beside one whose part is missing.
    for (const { kind: other, element } of relationshipsOf(host.file, host.main.name)) {
      if (other === kind) relationshipsDraft(host, host.main.name).splices.push(removeElement(element));
    }
    part = createPart(host, kind).part;
    host.created.set(kind, part);
  }
  return draftOf(host, part);
}

export function commitHost(host: Host): void {
  for (const step of host.lastSteps) step();
  for (const draft of host.drafts.values()) commitDraft(host.file, draft);
}
