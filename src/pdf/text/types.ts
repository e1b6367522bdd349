/** How the glyphs of a page become text. */
export interface ReadingOptions {
  /** Keep line ends as line feeds. By default they read as spaces. */
  raw?: boolean;
  /** Read in drawing order. By default the order comes from the layout. */
  zOrder?: boolean;
  /** Take lines and columns as running from right to left. By default their letters decide. */
  rtl?: boolean;
  /** Which optional content to read: `all` (the default), `visible`, or layers by name. */
  layers?: 'all' | 'visible' | string[];
}

export interface DocumentReadingOptions extends ReadingOptions {
  /** Such as `1-3,7,10-`, or a list of page numbers. Pages are counted from 1. */
  pages?: string | number[];
}
