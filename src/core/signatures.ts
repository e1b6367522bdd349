// The bytes that files of each format start with.
/** "PK" alone, so that an empty or damaged archive still reaches the reader that can say what is wrong. */
export const ANY_ZIP = [0x50, 0x4b];
/** An archive with an entry in it. Unlike "PK", no text starts like this. */
export const ZIP = [0x50, 0x4b, 3, 4];
/** The container of .doc and .xls files, and of encrypted Office files. */
export const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
export const JPEG = [0xff, 0xd8];
export const PNG = [0x89, 0x50, 0x4e, 0x47];
