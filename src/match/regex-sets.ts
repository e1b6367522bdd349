// The character sets of Perl's expressions, written for JavaScript's Unicode mode.

export const WORD = String.raw`\p{L}\p{N}\p{M}_`;

/** Insides of character classes. As in Perl, they take in every script. */
export const ESCAPE_SETS: Readonly<Partial<Record<string, string>>> = {
  d: String.raw`\p{Nd}`,
  w: WORD,
  s: String.raw`\s`,
  h: String.raw`\t\p{Zs}`,
  v: String.raw`\n\v\f\r`,
};

export const POSIX_SETS = new Map([
  ['alpha', String.raw`\p{L}\p{M}`],
  ['alnum', String.raw`\p{L}\p{M}\p{Nd}`],
  ['ascii', String.raw`\0-\x7f`],
  ['blank', String.raw`\t\p{Zs}`],
  ['cntrl', String.raw`\p{Cc}`],
  ['digit', String.raw`\p{Nd}`],
  ['graph', String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}`],
  ['lower', String.raw`\p{Ll}`],
  ['print', String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Zs}`],
  ['punct', String.raw`\p{P}$+<=>\^\x60|~`],
  ['space', String.raw`\s`],
  ['upper', String.raw`\p{Lu}`],
  ['word', WORD],
  ['xdigit', '0-9A-Fa-f'],
]);

export function escapeCodePoint(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  return /[A-Za-z0-9 ]/.test(character) ? character : `\\u{${codePoint.toString(16)}}`;
}

/** Perl lets a script go by its bare name, as in `\p{Greek}`. */
export function propertySet(name: string): string | undefined {
  return [name, `Script=${name.replace(/^Is/, '')}`]
    .map((spelling) => `\\p{${spelling}}`)
    .find((set) => {
      try {
        return new RegExp(set, 'u') instanceof RegExp;
      } catch {
        return false;
      }
    });
}

let casedCharacters: string[] | undefined;

/** Spells a set out in both letter cases, for a caseless part of an expression that heeds case elsewhere. */
export function inAnyCase(set: string): string {
  casedCharacters ??= Array.from({ length: 0xd800 }, (_, code) => String.fromCharCode(code)).filter(
    (character) => character.toLowerCase() !== character.toUpperCase(),
  );
  const [exact, caseless] = [new RegExp(set, 'u'), new RegExp(set, 'iu')];
  const differing = casedCharacters.filter((character) => exact.test(character) !== caseless.test(character));
  const gained = differing.filter((character) => caseless.test(character)).join('');
  const lost = differing.filter((character) => exact.test(character)).join('');
  return `(?:(?![${lost}])${set}|[${gained}])`;
}
