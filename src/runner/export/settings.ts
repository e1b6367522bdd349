// The private profile's settings. They back up prepare/, which takes macros and links out of the document.

type Settings = Record<string, string | number | boolean>;

/** Spelled out because the defaults differ between versions of LibreOffice. */
const PDF: Record<string, boolean> = {
  ExportBookmarks: true,
  ExportNotes: false,
  ExportNotesInMargin: false,
  // As page content, which is what search and redaction read best, and what Word exports.
  ExportFormFields: false,
  UseTaggedPDF: false,
  // Or a link to a neighbouring file would point into the temporary folder.
  ExportLinksRelativeFsys: true,
  IsAddStream: false,
};

const SETTINGS: Record<string, Settings> = {
  'Office.Common/Security/Scripting': {
    DisableMacrosExecution: true,
    MacroSecurityLevel: 3,
    BlockUntrustedRefererLinks: true,
  },
  // An embedded document is drawn from its stored picture. Opening it would follow its links.
  'Office.Common/Filter/Microsoft/Import': {
    WinWordToWriter: false,
    ExcelToCalc: false,
    PowerPointToImpress: false,
    VisioToDraw: false,
  },
  'Office.Common/Filter/Adobe/Import': { PDFToDraw: false },
  'Office.Writer/Filter/Import/VBA': { Load: false, Executable: false },
  // For Writer, 2 means never.
  'Office.Writer/Content/Update': { Link: 2 },
  'Office.Common/Filter/PDF/Export': PDF,
  'Office.Common/Misc': {
    FirstRun: false,
    UseLocking: true,
    UseDocumentOOoLockFile: true,
    CrashReport: false,
  },
  'Office.Common/History': { PickListSize: 0 },
  'Office.Recovery/AutoSave': { Enabled: false },
  'Office.Recovery/RecoveryInfo': { Enabled: false },
  'Office.Java/VirtualMachine': { Enable: false },
  'Office.Linguistic/SpellChecking': { IsSpellAuto: false },
  'Office.Linguistic/GrammarChecking': { IsAutoCheck: false },
  "Office.Jobs/Jobs/org.openoffice.Office.Jobs:Job['UpdateCheck']/Arguments": { AutoCheckEnabled: false },
  // These two skip the copying of samples and the graphics self-test that a new profile brings.
  'Setup/Office': { ooSetupInstCompleted: true },
  'Setup/Product': { ooSetupLastVersion: '999.9' },
};

export function profileSettings(): string {
  const items = Object.entries(SETTINGS).flatMap(([group, settings]) =>
    Object.entries(settings).map(
      ([name, value]) =>
        `<item oor:path="/org.openoffice.${group}"><prop oor:name="${name}" oor:op="fuse"><value>${value}</value></prop></item>`,
    ),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<oor:items xmlns:oor="http://openoffice.org/2001/registry">\n${items.join('\n')}\n</oor:items>\n`;
}

/** The PDF settings in the form that LibreOfficeKit takes. */
export function pdfOptions(): string {
  const typed = Object.entries(PDF).map(([name, value]) => [name, { type: 'boolean', value: String(value) }]);
  return JSON.stringify(Object.fromEntries(typed));
}
