// The names that an author's own XML gives to its elements, attributes and namespace prefixes.
import type { XmlElement } from '../../../word/xml/parse.ts';
import { attributes, localName, walk } from '../../../word/xml/read.ts';
import { endTag } from '../../../word/xml/splice.ts';
import { isCustom, isOfficialNamespace } from './vocabulary.ts';

interface SpelledName {
  name: string;
  /** In the part's source. */
  start: number;
  element: XmlElement;
}

const DECLARATION = /xmlns:([^\s=]+)\s*=\s*["']([^"']*)/g;
const LISTS_PREFIXES = /^(Requires|mc:\w+)$|XMLSchema-instance\}type$/;

/** A prefix such as `ns2` was made up by a program. */
function customPrefixes({ scope }: XmlElement): Set<string> {
  const declared = [...scope.source.matchAll(DECLARATION)];
  const own = declared.filter(
    ([, prefix, address]) => !isOfficialNamespace(address) && !/^ns\d+$/.test(prefix),
  );
  return new Set(own.map(([, prefix]) => prefix));
}

/** Each place under `root` that spells such a name. */
export function customNamesIn(root: XmlElement): SpelledName[] {
  const prefixes = customPrefixes(root);
  const names: SpelledName[] = [];
  walk(root, (element) => {
    if (element.name.startsWith('w:') && prefixes.size === 0) return;
    const addPrefix = (name: string, start: number): void => {
      if (prefixes.has(name)) names.push({ name, start, element });
    };
    const add = (spelled: string, start: number, isOwn: boolean): void => {
      const colon = spelled.indexOf(':');
      if (colon > 0) addPrefix(spelled.slice(0, colon), start);
      if (isOwn) names.push({ name: localName({ name: spelled }), start: start + colon + 1, element });
    };

    const tag = endTag(element).slice(2, -1);
    add(tag, element.start + 1, isCustom(element));
    if (element.contentEnd < element.end) add(tag, element.contentEnd + 2, isCustom(element));
    for (const found of attributes(element)) {
      const source = element.scope.source.slice(found.start, found.valueStart);
      const { 0: name, index } = /[^\s=]+/.exec(source) ?? { 0: '', index: 0 };
      const start = found.start + index;
      if (name.startsWith('xmlns:')) addPrefix(localName({ name }), start + 'xmlns:'.length);
      else if (name !== 'xmlns') add(name, start, isCustom(name.includes(':') ? found : element));
      if (!LISTS_PREFIXES.test(found.name)) continue;
      for (const { 0: prefix, index: at } of found.value.matchAll(/(?<!\S)[^\s:]+/g))
        addPrefix(prefix, found.valueStart + at);
    }
  });
  return names;
}
