// The recipes that `init` writes.
import { SECTIONS } from '../sections.ts';
import { explainSetting, type Setting } from '../setting.ts';

const SHOWN = (['clean', 'export', 'redact'] as const).map((section) => ({
  section,
  settings: Object.entries(SECTIONS[section]).filter(([, { starter }]) => starter !== undefined),
}));

/** Such a line changes nothing, so it need not be a comment. */
const showsDefault = (setting: Setting): boolean => setting.starter === String(setting.default);

export function yamlRecipe(schema: string): string {
  const sections = SHOWN.flatMap(({ section, settings }) => [
    '',
    `${section}:`,
    ...settings.flatMap(([name, setting]) => [
      `  # ${explainSetting(setting)}`,
      `  ${showsDefault(setting) ? '' : '# '}${name}: ${setting.starter}`,
    ]),
  ]);
  return `# yaml-language-server: $schema=${schema}
#
# A cleancopy recipe. Use it with: cleancopy run draft.docx --recipe THIS-FILE
# Remove the "#" before the lines you need. Flags win over them, and paths are relative to this file.
# A recipe that names secrets is a secret too.
version: 1
${sections.join('\n')}
`;
}

/** JSON has no comments, so it shows only what changes nothing: defaults, and empty places to fill. */
function harmlessValue(setting: Setting): unknown {
  if (showsDefault(setting)) return setting.default;
  if (setting.kind.type === 'values') return {};
  return setting.addsUp ? [] : undefined;
}

export function jsonRecipe(schema: string): string {
  const sections = SHOWN.map(
    ({ section, settings }) =>
      [
        section,
        Object.fromEntries(settings.map(([name, setting]) => [name, harmlessValue(setting)])),
      ] as const,
  );
  return `${JSON.stringify({ $schema: schema, version: 1, ...Object.fromEntries(sections) }, undefined, 2)}\n`;
}
