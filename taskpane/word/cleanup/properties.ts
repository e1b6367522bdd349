import type { TokenValues } from '../../../src/pane/core.ts';

const NAMES = [
  'title',
  'subject',
  'author',
  'keywords',
  'comments',
  'category',
  'company',
  'manager',
] as const;

/** The values of `{doc:title}` and its like. A file holds them, but the XML that Word hands over does not. */
export function readProperties(): Promise<TokenValues> {
  return Word.run(async (context) => {
    const properties = context.document.properties.load([...NAMES]);
    const custom = properties.customProperties.load('items/key,items/value');
    await context.sync();
    const entries = [
      ...custom.items.map(({ key, value }) => [key.toLowerCase(), String(value)]),
      ...NAMES.map((name) => [name, properties[name]]),
    ];
    return Object.fromEntries(entries.filter(([, text]) => text)) as TokenValues;
    // Without them such tokens are shown as having no value, and can be typed.
  }).catch(() => ({}));
}
