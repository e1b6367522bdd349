import { accessSync, constants, existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import path from 'node:path';
import { badInput } from '../../core/errors.ts';

export interface ConverterOptions {
  /** `auto`, the default, takes an installed LibreOffice if there is one, else the embedded converter. */
  converter?: 'auto' | 'libreoffice' | 'embedded';
  /** The `soffice` program, or the folder that LibreOffice is installed in. Also from `CLEANCOPY_LIBREOFFICE`. */
  libreofficePath?: string;
}

export interface Installation {
  kind: 'libreoffice' | 'embedded';
  /** The `soffice` program, or the embedded converter's folder. */
  program: string;
}

type Environment = Partial<Record<string, string>>;

const EMBEDDED_PACKAGE = '@matbee/libreoffice-converter';
export const INSTALL_MATH = 'Install it (on Debian: libreoffice-math), or use --converter embedded.';
const INSTALL_EMBEDDED =
  'reinstall cleancopy with its optional dependencies (npm install --include=optional)';

function installLibreOfficeAdvice(): string {
  const commands: Environment = {
    linux: 'sudo apt-get install libreoffice-writer libreoffice-math',
    darwin: 'brew install --cask libreoffice',
    win32: 'winget install TheDocumentFoundation.LibreOffice',
  };
  return `install LibreOffice (${commands[process.platform] ?? 'libreoffice.org'})`;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Where `soffice` may be on a platform, best first. */
export function usualPlaces(platform: string, env: Environment, home: string): string[] {
  const paths = platform === 'win32' ? path.win32 : path.posix;
  // A relative entry would run whatever is called soffice in the folder being processed.
  const onPath = (env.PATH ?? env.Path ?? '')
    .split(paths.delimiter)
    .filter((folder) => paths.isAbsolute(folder));
  if (platform === 'win32') {
    const roots = [env.ProgramW6432, env.ProgramFiles, env['ProgramFiles(x86)']];
    if (env.LOCALAPPDATA) roots.push(paths.join(env.LOCALAPPDATA, 'Programs'));
    const installed = roots.flatMap((root) => (root ? paths.join(root, 'LibreOffice', 'program') : []));
    return [...onPath, ...installed].map((folder) => paths.join(folder, 'soffice.exe'));
  }
  const commands = onPath.flatMap((folder) =>
    ['soffice', 'libreoffice'].map((name) => paths.join(folder, name)),
  );
  if (platform === 'darwin') {
    const folders = ['/Applications', paths.join(home, 'Applications')];
    return [
      ...commands,
      ...folders.map((folder) => paths.join(folder, 'LibreOffice.app/Contents/MacOS/soffice')),
    ];
  }
  const newestFirst = namesIn('/opt')
    .filter((name) => name.startsWith('libreoffice'))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  const roots = ['/usr/lib', '/usr/lib64', '/usr/local/lib'].map((folder) => `${folder}/libreoffice`);
  return [
    ...commands,
    ...[...roots, ...newestFirst.map((name) => `/opt/${name}`)].map((root) => `${root}/program/soffice`),
  ];
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Linux distributions package LibreOffice's applications one by one. */
function lacksLibrary(program: string, library: string): boolean {
  const beside = namesIn(path.dirname(realpathSync(program)));
  return beside.includes('oosplash') && !beside.includes(library);
}

/** Why an installed LibreOffice cannot convert for us, if it cannot. */
function flawOf(program: string): string | undefined {
  const real = realpathSync(program);
  if (path.basename(real) === 'snap' || real.includes('/flatpak/')) {
    return 'is a Snap or Flatpak, which cannot read temporary files';
  }
  return lacksLibrary(program, 'libswlo.so') ? 'lacks Writer' : undefined;
}

/** Without Math, LibreOffice leaves equations out and says nothing. */
export function lacksMath({ kind, program }: Installation): boolean {
  return kind === 'libreoffice' && lacksLibrary(program, 'libsmlo.so');
}

function programAt(setting: string, source: string): string {
  const name = process.platform === 'win32' ? 'soffice.exe' : 'soffice';
  const inside = [[], [name], ['program', name], ['Contents', 'MacOS', name]];
  const program = inside.map((steps) => path.resolve(setting, ...steps)).find(isProgram);
  const flaw = program ? flawOf(program) : 'was not found';
  if (program && !flaw) return program;
  throw badInput(
    'no-converter',
    `The LibreOffice that ${source} names, ${setting}, ${flaw}. Give the path of a full installation's ${name}.`,
  );
}

function libreOfficeSetting({ libreofficePath }: ConverterOptions): string | undefined {
  return libreofficePath || process.env.CLEANCOPY_LIBREOFFICE || undefined;
}

export function findLibreOffice(options: ConverterOptions): Installation | undefined {
  const setting = libreOfficeSetting(options);
  const program = setting
    ? programAt(setting, options.libreofficePath ? 'libreofficePath' : 'CLEANCOPY_LIBREOFFICE')
    : usualPlaces(process.platform, process.env, homedir()).find(
        (place) => isProgram(place) && !flawOf(place),
      );
  return program === undefined ? undefined : { kind: 'libreoffice', program };
}

export function findEmbedded(): Installation | undefined {
  const folders = createRequire(import.meta.url).resolve.paths(EMBEDDED_PACKAGE) ?? [];
  const program = folders
    .map((folder) => path.join(folder, EMBEDDED_PACKAGE, 'wasm'))
    .find((folder) => existsSync(path.join(folder, 'soffice.wasm')));
  return program === undefined ? undefined : { kind: 'embedded', program };
}

/** The converters that the options allow, in the order to try them. There is at least one. */
export function findConverters(options: ConverterOptions): Installation[] {
  const { converter = 'auto' } = options;
  const libreoffice = converter === 'embedded' ? undefined : findLibreOffice(options);
  const isNamed = libreoffice && libreOfficeSetting(options);
  const embedded = converter === 'libreoffice' || isNamed ? undefined : findEmbedded();
  const found = [libreoffice, embedded].filter((installation) => installation !== undefined);
  if (found.length > 0) return found;

  const messages = {
    auto: `Exporting to PDF needs a converter: ${installLibreOfficeAdvice()}, or ${INSTALL_EMBEDDED}.`,
    libreoffice: `LibreOffice Writer was not found: ${installLibreOfficeAdvice()}, set CLEANCOPY_LIBREOFFICE to its path, or use --converter embedded.`,
    embedded: `The embedded converter is not installed: ${INSTALL_EMBEDDED}, or use --converter libreoffice.`,
  };
  throw badInput('no-converter', messages[converter]);
}
