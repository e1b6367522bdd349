// How each kind of Word behaves, by its documentation and bug reports. Where those leave it open, a profile has
// the habit that is worse for the pane. A test can overrule any of them.

const DESKTOP = {
  platform: 'windows',
  /** The WordApi version. */
  api: 1.9,
  /** The kinds of part that `getOoxml` leaves out, and whether the links to them stay. */
  ooxmlOmits: [],
  ooxmlKeepsLinks: false,
  /** As it does for a shape that is grouped with a picture. */
  ooxmlFails: false,
  notesFail: false,
  /** The index of a paragraph that `body.paragraphs` leaves out. */
  unlisted: undefined,
  listsDeletedText: false,
  /** An inserted file's last paragraph joins the one that follows. */
  joinsLastParagraph: false,
  keepsEmptyControls: false,
  pdfShowsMarkup: true,
  /** `createDocument` makes a file in the author's cloud folder, and opens nothing. */
  copiesToCloud: false,
  ignoresDownloads: false,
  /** The web view lacks all that came after Safari 16.4. */
  oldSafari: false,
};

export const PROFILES = {
  windows: DESKTOP,
  ltsc: { ...DESKTOP, api: 1.3 },
  mac: { ...DESKTOP, platform: 'mac', ignoresDownloads: true, oldSafari: true },
  web: {
    ...DESKTOP,
    platform: 'web',
    ooxmlOmits: ['header', 'footer'],
    notesFail: true,
    listsDeletedText: true,
    joinsLastParagraph: true,
    keepsEmptyControls: true,
    copiesToCloud: true,
  },
};
