/** What every job on a PDF is given. */
export interface PdfInput {
  bytes: Uint8Array;
  password?: string;
}
