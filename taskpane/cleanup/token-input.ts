import { foldKey, isGroup, lookUpIn, type TokenValues } from '../../src/pane/core.ts';

/** Held in memory only. What is typed wins over the file. */
export interface TokenInput {
  typed: ReadonlyMap<string, string>;
  file?: { name: string; values: TokenValues };
}

/** An empty field leaves its token alone, unless the author has emptied a value from the file. */
export function valuesFrom({ typed, file }: TokenInput): TokenValues {
  const inFile = lookUpIn(file?.values);
  const isInFile = (name: string): boolean => {
    try {
      return inFile.get(name) !== undefined;
    } catch {
      // The file has several candidates; the preview says so.
      return false;
    }
  };
  // A section has a switch until the file shows that it is a list.
  const isList = (name: string): boolean =>
    Object.entries(file?.values ?? {}).some(
      ([key, value]) => isGroup(value) && foldKey(key) === foldKey(name),
    );
  return {
    ...file?.values,
    ...Object.fromEntries(
      [...typed].filter(([name, text]) => !isList(name) && (text !== '' || isInFile(name))),
    ),
  };
}
