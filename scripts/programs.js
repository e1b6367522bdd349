// The system programs that some test suites need, and how Debian installs each.
import { accessSync, constants } from 'node:fs';
import path from 'node:path';

export const PROGRAMS = {
  // The headless shell opens a page with less work, since it builds no browser window around it.
  chromium: {
    commands: ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'],
    packages: ['chromium-headless-shell'],
  },
  libreoffice: {
    commands: ['soffice', 'libreoffice'],
    packages: ['libreoffice-writer', 'libreoffice-math', 'fonts-liberation', 'fonts-dejavu-core'],
  },
  poppler: { commands: ['pdftotext'], packages: ['poppler-utils', 'poppler-data'] },
  qpdf: { commands: ['qpdf'], packages: ['qpdf'] },
  redis: { commands: ['redis-server'], packages: ['redis-server'] },
  tesseract: { commands: ['tesseract'], packages: ['tesseract-ocr'] },
  webkit: { commands: ['WebKitWebDriver'], packages: ['webkit2gtk-driver'] },
  xvfb: { commands: ['xvfb-run'], packages: ['xvfb', 'xauth'] },
};

function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function findOnPath(command) {
  const file = process.platform === 'win32' ? `${command}.exe` : command;
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.join(folder, file)).find(isExecutable);
}

/** The full path of one of `PROGRAMS`, if it is installed. */
export function findProgram(name) {
  return PROGRAMS[name].commands.map(findOnPath).find(Boolean);
}

export function debianPackages(names) {
  return names.flatMap((name) => PROGRAMS[name].packages);
}
