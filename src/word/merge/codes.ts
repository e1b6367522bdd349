import { descendants, type XmlNode } from './nodes.ts';

/** The elements that hold each stretch of field code: Word cuts one anywhere, even inside a name. */
function codeStretches(root: XmlNode): XmlNode[][] {
  const stretches: XmlNode[][] = [[]];
  for (const next of descendants(root, 'w:fldChar', 'w:instrText', 'w:delInstrText')) {
    if (next.name === 'w:fldChar') stretches.push([]);
    else stretches[stretches.length - 1].push(next);
  }
  return stretches;
}

export function rewriteCodes(root: XmlNode, rewrite: (code: string, holder: XmlNode) => string): void {
  for (const field of descendants(root, 'w:fldSimple')) {
    field.attributes['w:instr'] &&= rewrite(field.attributes['w:instr'], field);
  }
  for (const stretch of codeStretches(root)) {
    const code = stretch.map(({ text }) => text).join('');
    const rewritten = rewrite(code, stretch[0]);
    if (rewritten === code) continue;
    for (const piece of stretch) piece.text = piece === stretch[0] ? rewritten : '';
    stretch[0].attributes['xml:space'] = 'preserve';
  }
}
