// The embedded converter scans every font that it is given each time it starts, so it gets only those
// that the text needs.
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { type Report, warn } from '../../../core/report.ts';
import { type Coverage, covers, readCoverage } from './coverage.ts';

interface Font {
  file: string;
  coverage: Coverage;
}

/** Scripts and symbols that the fonts which come with either converter have. */
const BUILT_IN =
  /[\0-\u06ff\u1d00-\u2bff\ue000-\uf8ff\ufb00-\ufe2f\ufe70-\ufeff\ufff0-\uffff\u{1d400}-\u{1d7ff}\p{sc=Latin}\p{sc=Arabic}\p{sc=Georgian}\p{sc=Lao}\p{C}]/u;
const FULL_WIDTH_OR_EMOJI = /[\uff00-\uffef\p{Emoji_Presentation}]/u;
const STYLED = /bold|italic|oblique|light|thin|black|medium|heavy|condensed|mono/i;

function fontFolders(): string[] {
  const { env, platform } = process;
  const home = homedir();
  if (platform === 'win32') {
    const local = env.LOCALAPPDATA ?? path.join(home, 'AppData', 'Local');
    return [
      path.join(env.SystemRoot ?? 'C:\\Windows', 'Fonts'),
      path.join(local, 'Microsoft', 'Windows', 'Fonts'),
    ];
  }
  if (platform === 'darwin')
    return ['/System/Library/Fonts', '/Library/Fonts', path.join(home, 'Library/Fonts')];
  const data = [env.XDG_DATA_HOME || path.join(home, '.local/share'), '/usr/share', '/usr/local/share'];
  data.push(...(env.XDG_DATA_DIRS?.split(':').filter(Boolean) ?? []));
  return [...new Set([...data.map((folder) => path.join(folder, 'fonts')), path.join(home, '.fonts')])];
}

function fontFiles(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names
      .filter((name) => /\.(ttf|otf|ttc|otc)$/i.test(name) && !/LastResort/i.test(name))
      .sort()
      .map((name) => path.join(folder, name));
  } catch {
    return [];
  }
}

const fontsByFolder = new Map<string, Font[]>();

/** Regular styles first. */
function installedFonts(): Font[] {
  const fonts = fontFolders().flatMap((folder) => {
    const found =
      fontsByFolder.get(folder) ?? fontFiles(folder).map((file) => ({ file, coverage: readCoverage(file) }));
    fontsByFolder.set(folder, found);
    return found;
  });
  const isStyled = ({ file }: Font): number => Number(STYLED.test(path.basename(file)));
  return fonts.sort((a, b) => isStyled(a) - isStyled(b));
}

/** Few font files that between them have the characters which the converters lack. Warns of any left over. */
export function chooseSystemFonts(characters: ReadonlySet<string>, report: Report): string[] {
  let needed = [...characters]
    .filter((character) => !BUILT_IN.test(character) || FULL_WIDTH_OR_EMOJI.test(character))
    .map((character) => character.codePointAt(0) ?? 0);
  if (needed.length === 0) return [];

  const fonts = installedFonts();
  const chosen: string[] = [];
  while (needed.length > 0) {
    const counts = fonts.map(({ coverage }) => needed.filter((point) => covers(coverage, point)).length);
    const most = Math.max(0, ...counts);
    if (most === 0) break;
    const { file, coverage } = fonts[counts.indexOf(most)];
    const bold = file.replace(/Regular(?=\.\w+$)/, 'Bold');
    chosen.push(...new Set(fonts.some((font) => font.file === bold) ? [file, bold] : [file]));
    needed = needed.filter((point) => !covers(coverage, point));
  }
  if (needed.some((point) => /\p{L}/u.test(String.fromCodePoint(point)))) {
    warn(report, {
      code: 'missing-font',
      message:
        'No installed font has some of the letters in the document, so the PDF may show boxes or gaps for them. ' +
        'Install a font for its language, such as Noto (on Debian: fonts-noto-cjk, fonts-noto-core).',
    });
  }
  return chosen;
}
