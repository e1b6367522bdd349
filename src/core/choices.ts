// The choices of settings. They are here because the types of the engine name them too.
export const CONVERTERS = ['auto', 'libreoffice', 'embedded'] as const;
export const EMBEDDED_CHOICES = ['refuse', 'drop', 'keep'] as const;
export const IMAGE_FITS = ['stretch', 'contain', 'cover'] as const;
/** In the order of a Redact annotation's Q. */
export const LABEL_ALIGNMENTS = ['left', 'center', 'right'] as const;
export const OCR_MODES = ['auto', 'always'] as const;
export const PRESET_NAMES = ['email', 'phone', 'ssn', 'credit-card', 'iban', 'ip', 'url'] as const;
export const STRIPPABLE = ['comments', 'revisions', 'hidden', 'metadata'] as const;
export const TIDYINGS = ['spaces', 'quotes', 'dashes', 'pasted-lines', 'blank-pages'] as const;
