import { useEffect, useState, type ReactNode } from 'react';
import type { RedactSection } from '../../src/pane/settings.ts';
import type { Source } from '../source.ts';
import { DocxRedaction } from './DocxRedaction.tsx';
import { PdfRedaction } from './PdfRedaction.tsx';
import { recallSettings, rememberSettings, withAdded } from './settings.ts';

interface Props {
  source: Source;
  /** False while the other tab is shown, where the document may be changed. */
  active: boolean;
  /** The `redact` section of the recipe that the author imported last: a new object for each import. */
  imported?: RedactSection;
  /** Tells the pane what to write as that section when the author exports the recipe. */
  onSettings: (settings: RedactSection) => void;
}

export default function RedactTab({ source, active, imported, onSettings }: Props): ReactNode {
  const [settings, setSettings] = useState(recallSettings);
  useEffect(() => {
    // A recipe that is silent about matching means the defaults, as it does to the command.
    const defaults = { caseSensitive: undefined, wholeWord: undefined };
    if (imported) setSettings((last) => withAdded(last, { ...defaults, ...imported }));
  }, [imported]);
  useEffect(() => {
    rememberSettings(settings);
    onSettings(settings);
  }, [settings, onSettings]);

  const shared = { source, settings, onChange: setSettings };
  return source.kind === 'docx' ? (
    <DocxRedaction {...shared} source={source} />
  ) : (
    <PdfRedaction {...shared} active={active} />
  );
}
