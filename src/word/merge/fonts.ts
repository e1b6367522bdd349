// A font that a source embeds comes along, unless the host embeds it too.
import { documentPart } from '../package/open.ts';
import { type Package, rootOf } from '../package/parts.ts';
import type { XmlElement } from '../xml/parse.ts';
import { attribute, child, childrenNamed, isOn, isTrue } from '../xml/read.ts';
import { insertAt, removeElement } from '../xml/splice.ts';
import { append, write } from './draft.ts';
import { type Host, perHost, sharedDraft } from './host.ts';
import { copyOf, node } from './nodes.ts';
import type { Transfer } from './transfer.ts';

const BEFORE_EMBEDDING =
  /^w:(writeProtection|view|zoom|remove(PersonalInformation|DateAndTime)|doNotDisplayPageBoundaries|displayBackgroundShape|print(PostScriptOverText|FractionalCharacterWidth|FormsData))$/;

function fontsOf(file: Package): Map<string | undefined, XmlElement> {
  const table = documentPart(file, 'fontTable');
  return new Map(
    childrenNamed(table && rootOf(table), 'w:font').map((font) => [attribute(font, 'w:name'), font]),
  );
}

const filesOf = (font: XmlElement | undefined): XmlElement[] =>
  font?.children.filter(({ name }) => name.startsWith('w:embed')) ?? [];

const hostFonts = perHost((host) => ({ listed: fontsOf(host.file), brought: new Set<string | undefined>() }));

/** Without this setting, Word drops the fonts when it saves. */
function keepEmbedding(host: Host): void {
  const draft = sharedDraft(host, 'settings');
  const root = rootOf(draft.part);
  const old = child(root, 'w:embedTrueTypeFonts');
  if (isOn(old)) return;
  const next = root.children.find(({ name }) => !BEFORE_EMBEDDING.test(name));
  if (next) draft.splices.push(insertAt(next.start, write(draft, node('w:embedTrueTypeFonts'))));
  else append(draft, node('w:embedTrueTypeFonts'));
  if (old) draft.splices.push(removeElement(old));
}

export function adoptFonts(transfer: Transfer): void {
  const { host, source } = transfer;
  const from = documentPart(source, 'fontTable');
  if (!from) return;
  for (const [name, font] of fontsOf(source)) {
    if (filesOf(font).length === 0) continue;
    const { listed, brought } = hostFonts(host);
    const own = listed.get(name);
    // A subset has only the source's letters, and the host's text in that font would lack its own.
    const isSubset = filesOf(font).some((next) => isTrue(attribute(next, 'w:subsetted')));
    if (brought.has(name) || filesOf(own).length > 0 || (own && isSubset)) continue;
    if (brought.size === 0) keepEmbedding(host);
    brought.add(name);
    const [draft, copy] = [sharedDraft(host, 'fontTable'), copyOf(font)];
    transfer.adopt(node('', {}, [copy]), from, draft);
    if (own) draft.splices.push(removeElement(own));
    append(draft, copy);
  }
}
