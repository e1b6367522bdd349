const EXTENSION = /\.(do[ct][xm]?|pdf)$/i;

export function withoutExtension(name: string): string {
  return name.replace(EXTENSION, '');
}

/** `outputName('Lease.docx', 'redacted', 'pdf')` is "Lease.redacted.pdf". By default the extension stays. */
export function outputName(input: string, label: string, extension?: string): string {
  return `${withoutExtension(input)}.${label}.${extension ?? EXTENSION.exec(input)?.[1] ?? 'docx'}`;
}
