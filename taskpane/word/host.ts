// What the pane knows about the program that it runs in.

/** Resolves to false in an ordinary browser, where Office.js finds no host or could not be fetched. */
export async function waitForWord(): Promise<boolean> {
  if (typeof Office === 'undefined') return false;
  const { host } = await Office.onReady();
  return host === Office.HostType.Word;
}

function officeContext(): Partial<Office.Context> {
  return typeof Office === 'undefined' ? {} : (Office.context ?? {});
}

/** The manifest asks for WordApi 1.3. Anything newer has to be detected. */
export function supportsWordApi(version: `1.${number}`): boolean {
  return officeContext().requirements?.isSetSupported('WordApi', version) ?? false;
}

export function wordApiVersion(): string | undefined {
  return Array.from({ length: 30 }, (_, minor) => `1.${minor + 1}` as const).findLast(supportsWordApi);
}

export function wordBuild(): string | undefined {
  return officeContext().diagnostics?.version;
}

/** As "#RRGGBB", in the versions of Word that tell. */
export function wordBackground(): string | undefined {
  return officeContext().officeTheme?.bodyBackgroundColor;
}

/** The file name of the open document. One that was never saved has none, and is called "Document.docx". */
export function documentName(): string {
  const address = officeContext().document?.url ?? '';
  const isOnline = /^https?:/i.test(address);
  const name = (isOnline ? address.replace(/[?#].*/, '') : address).split(/[\\/]/).pop() || 'Document.docx';
  try {
    return isOnline ? decodeURIComponent(name) : name;
  } catch {
    // Word gives some addresses unencoded, and a name may hold a percent sign.
    return name;
  }
}

export function openInBrowser(url: string): void {
  if (officeContext().requirements?.isSetSupported('OpenBrowserWindowApi', '1.1')) {
    Office.context.ui.openBrowserWindow(url);
  } else {
    window.open(url, '_blank', 'noopener');
  }
}
