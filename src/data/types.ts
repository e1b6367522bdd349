/** Every scalar is text, as the user saw it: `01234`, `1.50`, `true`. A null is the empty string. */
export type DataValue = string | DataValue[] | DataObject;

export interface DataObject {
  [key: string]: DataValue;
}

/** A file's bytes, whole or in chunks (a Node read stream will do). */
export type ByteSource = Uint8Array | AsyncIterable<Uint8Array>;

/** A row of a CSV file or a sheet that is not empty. */
export interface TableRow {
  /** Such as "line 4" or "row 4". */
  where: string;
  /** Trimmed. A line of text with no separator in it has exactly one; a sheet's row has at least two. */
  cells: string[];
  /** The row above it is empty. */
  followsGap: boolean;
}
