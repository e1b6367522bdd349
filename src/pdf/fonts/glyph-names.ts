import adobeNames from 'aglfn/dist/aglfn.json' with { type: 'json' };

/** Names in wide use that Adobe's list for new fonts has dropped, or that come from TeX. */
const OLDER_NAMES = `ff=ff fi=fi fl=fl ffi=ffi ffl=ffl nbspace=\u00a0 nonbreakingspace=\u00a0 sfthyphen=\u00ad softhyphen=\u00ad
  onesuperior=¹ twosuperior=² threesuperior=³ dotlessj=ȷ middot=· mu1=µ Ohm=Ω increment=∆ overscore=¯ euro=€ dslash=đ
  Dslash=Đ Idot=İ Zdot=Ż zdot=ż Tcedilla=Ţ tcedilla=ţ commaaccent=\u0326 apple=\uf8ff Germandbls=ẞ visiblespace=␣
  hyphentwo=‐ hyphenchar=- angbracketleft=⟨ angbracketright=⟩ bardbl=‖ lessmuch=≪ greatermuch=≫ minusplus=∓ prime=′
  epsilon1=ϵ rho1=ϱ pi1=ϖ lscript=ℓ mapsto=↦ owner=∋ similarequal=≃ openbullet=◦ squaresolid=■ square=□ check=✓
  checkmark=✓ star=⋆ triangle=△ negationslash=\u0338 vector=\u20d7 afii61352=№ afii61289=ℓ afii00208=― afii57636=₪`;

/** Runs of numbered `afii` names: Cyrillic, Arabic and Hebrew. */
const AFII_RUNS: Record<number, string> = {
  10017: 'АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯҐЂЃЄЅІЇЈЉЊЋЌЎ',
  10065: 'абвгдеёжзийклмнопрстуфхцчшщъыьэюяґђѓєѕіїјљњћќў',
  10145: 'ЏѢѲѴ',
  10193: 'џѣѳѵ',
  57388: '\u060c',
  57392: span(0x660, 10),
  57403: '\u061b',
  57407: '\u061f',
  57409: span(0x621, 26),
  57440: `${span(0x640, 7)}\u0647${span(0x648, 11)}`,
  57470: '\u0647',
  57664: span(0x5d0, 27),
};

/** Sizes and styles of a glyph that has a name of its own. */
const VARIANT = /^(.+?)(?:small|oldstyle|superior|inferior|[bB]igg?|display|text|tp|mid|ex|bt)$/;

function span(first: number, count: number): string {
  return String.fromCharCode(...Array.from({ length: count }, (_, offset) => first + offset));
}

let known: Map<string, string> | undefined;

function knownNames(): Map<string, string> {
  if (known) return known;
  known = new Map(
    adobeNames.map((entry) => [entry.glyphName, String.fromCodePoint(parseInt(entry.unicodeValue, 16))]),
  );
  for (const [, name, text] of OLDER_NAMES.matchAll(/(\w+)=([^ \n]+)/g)) known.set(name, text);
  for (const [first, letters] of Object.entries(AFII_RUNS)) {
    for (let offset = 0; offset < letters.length; offset++)
      known.set(`afii${Number(first) + offset}`, letters[offset]);
  }
  return known;
}

function textOfComponent(name: string): string | undefined {
  const listed = knownNames().get(name);
  if (listed !== undefined) return listed;
  if (/^uni([\dA-Fa-f]{4})+$/.test(name)) {
    return name.slice(3).replace(/.{4}/g, (hex) => String.fromCharCode(parseInt(hex, 16)));
  }
  if (/^u(10|0?[\dA-F])?[\dA-F]{4}$/.test(name)) return String.fromCodePoint(parseInt(name.slice(1), 16));
  if (/^[A-Za-z]commaaccent$/.test(name))
    return (name[0] + (/[st]/i.test(name[0]) ? '\u0326' : '\u0327')).normalize();
  const plain = knownNames().get(VARIANT.exec(name)?.[1] ?? '');
  return name.endsWith('small') ? plain?.toLowerCase() : plain;
}

/** Follows Adobe's rules for glyph names: `f_i.alt` is "fi". */
export function textOfGlyphName(name: string): string | undefined {
  const parts = name.split('.')[0].split('_').map(textOfComponent);
  return parts.includes(undefined) ? undefined : parts.join('');
}
