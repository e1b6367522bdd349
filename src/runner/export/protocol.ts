// What passes between a converter's host process and its parent.

export interface HostSetup {
  /** The `soffice` program, or the embedded converter's folder. */
  program: string;
  /** A path that the host may create for its files, and then removes. */
  folder: string;
  /** The profile's registrymodifications.xcu. */
  settings: string;
  /** Font files: the machine's for the embedded converter, which sees none by itself, and ours for the other. */
  fonts: string[];
}

export interface Conversion {
  docx: Uint8Array;
  pdfOptions: string;
}

export type HostRequest = HostSetup | Conversion;

export interface Converted {
  pdf: Uint8Array;
  /** What the converter now takes, in bytes. An installed LibreOffice has no portable way to tell. */
  memory?: number;
  /** It converted this document, but will take no more. */
  hasEnded?: boolean;
}

export type HostReply =
  | { kind: 'ready' }
  | ({ kind: 'converted' } & Converted)
  | { kind: 'failed'; cause: string }
  /** What the host has running, for the parent to kill should the host itself be killed. */
  | { kind: 'processes'; pids: number[] };

/** The part of the embedded converter's Emscripten module that we use. Numbers are addresses. */
export interface OfficeModule {
  ENV: Record<string, string>;
  HEAPU8: Uint8Array;
  FS: {
    mkdirTree(path: string): void;
    writeFile(path: string, data: Uint8Array | string): void;
    readFile(path: string): Uint8Array;
    unlink(path: string): void;
  };
  _malloc(size: number): number;
  _libreofficekit_hook(installPath: number): number;
  _lok_documentLoad(office: number, url: number): number;
  _lok_documentSaveAs(document: number, url: number, format: number, options: number): number;
  _lok_documentDestroy(document: number): void;
}
