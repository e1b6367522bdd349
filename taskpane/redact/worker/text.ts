import { openWithPdfjs, textItemsOf } from '../../../src/pane/redact.ts';
import type { PdfInput } from './pdf-input.ts';

/** A line for each page. */
export async function textOfPdf({ bytes, password }: PdfInput): Promise<string> {
  const document = await openWithPdfjs(bytes, { password });
  try {
    const pages: string[] = [];
    for (let number = 1; number <= document.numPages; number++) {
      const items = await textItemsOf(await document.getPage(number));
      pages.push(items.map((item) => ('str' in item ? item.str : '')).join(''));
    }
    return pages.join('\n');
  } finally {
    await document.destroy();
  }
}
