// Has Word update the tables of contents and figures of the open document.
import { type CleanOptions, tablesToUpdate } from '../../../src/pane/cleanup.ts';
import { badInput } from '../../../src/pane/core.ts';
import type { WordDocument } from '../../../src/pane/word.ts';
import { supportsWordApi } from '../host.ts';
import { takeSnapshot } from './snapshot.ts';

export const BY_HAND = 'Right-click the table in Word, and choose Update Field.';

export function canUpdateTables(document: WordDocument, options: CleanOptions): boolean {
  return supportsWordApi('1.5') && tablesToUpdate(document, options).includes(true);
}

/**
 * Gives the document as it is afterwards. References are left alone: Word would put an error in place of one
 * whose bookmark has gone.
 */
export function updateTables(options: CleanOptions): Promise<WordDocument> {
  return Word.run(async (context) => {
    const wanted = tablesToUpdate((await takeSnapshot(context)).document, options);
    const { fields } = context.document.body;
    fields.load('items/code');
    await context.sync();
    const tables = fields.items.filter(({ code }) => /^\s*TOC\b/i.test(code));
    if (tables.length !== wanted.length)
      throw badInput('word-unreadable', `Word does not let the pane find the table. ${BY_HAND}`);
    // From the last, since an update replaces the fields inside a table.
    for (const table of tables.filter((_, index) => wanted[index]).reverse()) table.updateResult();
    await context.sync();
    return (await takeSnapshot(context)).document;
  });
}
