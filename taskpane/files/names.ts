/** `outputName('Lease.docx', 'redacted', 'pdf')` is "Lease.redacted.pdf". By default the extension stays. */
export function outputName(input: string, label: string, extension?: string): string {
  const [, stem, ownExtension = 'docx'] = /^(.*?)(?:\.(do[ct][xm]?|pdf))?$/is.exec(input)!;
  return `${stem}.${label}.${extension ?? ownExtension}`;
}
