/** The selected text. Word ends paragraphs with "\r" and writes line breaks as "\v". */
export function getSelectedText(): Promise<string> {
  return Word.run(async (context) => {
    const selection = context.document.getSelection().load('text');
    await context.sync();
    return selection.text;
  });
}
