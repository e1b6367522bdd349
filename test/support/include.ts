import { cleanDocx } from '../../src/cleanup/clean-docx.ts';
import { resolverOver } from '../../src/cleanup/rules/includes/resolver.ts';
import { danglingIds } from './dangling.ts';
import { docx } from './docx.ts';
import { paragraphTexts } from './read-docx.ts';

/** A string is the XML of a body, or the text of a .txt. */
function bytesOf(name, content) {
  if (typeof content !== 'string') return content;
  return name.endsWith('.txt') ? new TextEncoder().encode(content) : docx(content);
}

/** Cleans `host` with `files` at hand, and checks that no id in the result is broken. */
export async function include(host, files, options = {}) {
  const entries = Object.entries(files).map(([name, content]) => [name, bytesOf(name, content)]);
  const { bytes, report } = await cleanDocx(bytesOf('', host), {
    resolveInclude: resolverOver(new Map(entries)),
    ...options,
  });
  expect(danglingIds(bytes)).toEqual([]);
  return { bytes, report, texts: paragraphTexts(bytes) };
}
