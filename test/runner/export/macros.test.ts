import { execFile } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { emptyReport } from '../../../src/core/report.ts';
import { prepareDocument } from '../../../src/runner/export/prepare/document.ts';
import { profileSettings } from '../../../src/runner/export/settings.ts';
import { workspace } from '../../support/command.ts';
import { describeWith, findProgram } from '../../support/programs.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { macroDocument } from './macro-document.ts';
import { pdfText } from './support.ts';

const MARKER = path.join(scratchFolder(), 'macro-ran');
const DOCUMENT = macroDocument(MARKER);
const TRUSTING =
  '<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Office.Common/Security/Scripting">' +
  '<prop oor:name="MacroSecurityLevel" oor:op="fuse"><value>0</value></prop></item></oor:items>';

/**
 * Opens the document in LibreOffice itself, in a profile with these settings. Not every version fires
 * Document_Open, so the macro is called by name too: then only a guard can keep it from running.
 */
async function runsMacro(document, settings) {
  const folder = scratchFolder({ 'a.docm': document, 'profile/user/registrymodifications.xcu': settings });
  const profile = `-env:UserInstallation=${pathToFileURL(path.join(folder, 'profile'))}`;
  const steps = ['a.docm', 'macro://a/Project.ThisDocument.Document_Open', '.uno:Quit'];
  await promisify(execFile)(findProgram('libreoffice'), [profile, '--headless', ...steps], { cwd: folder });
  return existsSync(MARKER);
}

beforeEach(() => rmSync(MARKER, { force: true }));

describeWith(['libreoffice', 'poppler'], 'a macro that runs on opening', () => {
  test('does run in a LibreOffice that trusts it', async () => {
    expect(await runsMacro(DOCUMENT, TRUSTING)).toBe(true);
  });

  test('is not run by export', async () => {
    const space = workspace({ 'a.docm': DOCUMENT });
    expect(await space.run('export a.docm --converter libreoffice')).toMatchObject({ status: 0 });
    expect(pdfText(space.read('a.pdf'))).toBe('Hello');
    expect(existsSync(MARKER)).toBe(false);
  });

  // Either guard would hide the failure of the other, so each is tried alone.
  test('is not in the converter’s copy', async () => {
    expect(await runsMacro(prepareDocument(DOCUMENT, emptyReport()).docx, TRUSTING)).toBe(false);
  });

  test('is not run in the converter’s profile', async () => {
    expect(await runsMacro(DOCUMENT, profileSettings())).toBe(false);
  });
});
