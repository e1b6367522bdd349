// The private profile's settings. They back up prepare/, which takes macros and links out of the document.

type Settings = Record<string, string | number | boolean>;

/** What may differ from one document to the next. */
export interface PdfKind {
  tags: boolean;
  pdfA: boolean;
  /** Keep the blank pages that bring a section to an odd or even page. */
  blankPages: boolean;
  /** List the page of each bookmark. */
  destinations: boolean;
}

/** Spelled out because the defaults differ between versions of LibreOffice. */
function pdfSettings({ tags, pdfA, blankPages, destinations }: PdfKind): Settings {
  return {
    ExportBookmarks: true,
    ExportBookmarksToPDFDestination: destinations,
    ExportNotes: false,
    ExportNotesInMargin: false,
    // As page content, which is what search and redaction read best, and what Word exports.
    ExportFormFields: false,
    UseTaggedPDF: tags,
    SelectPdfVersion: pdfA ? 2 : 0,
    IsSkipEmptyPages: !blankPages,
    // Or a link to a neighbouring file would point into the temporary folder.
    ExportLinksRelativeFsys: true,
    IsAddStream: false,
  };
}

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
  // For a LibreOffice before 7.4, which takes no settings with the document.
  'Office.Common/Filter/PDF/Export': pdfSettings({
    tags: true,
    pdfA: false,
    blankPages: false,
    destinations: false,
  }),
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

/** The PDF settings in the form that both converters take. */
export function pdfOptions(kind: PdfKind): string {
  const typed = Object.entries(pdfSettings(kind)).map(([name, value]) => [
    name,
    { type: typeof value === 'number' ? 'long' : 'boolean', value: String(value) },
  ]);
  return JSON.stringify(Object.fromEntries(typed));
}
