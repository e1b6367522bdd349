import type { ReactNode } from 'react';
import type { RedactSection } from '../../src/core/recipe/schema.ts';
import type { Source } from '../source.ts';
import { Page } from '../ui/layout.tsx';
import { Notice } from '../ui/Notice.tsx';

export interface RedactTabProps {
  source: Source;
  /** False while the other tab is shown, where the document may be changed. */
  active: boolean;
  /** The `redact` section of the recipe that the author imported last: a new object for each import. */
  imported?: RedactSection;
  /** Tells the pane what to write as that section when the author exports the recipe. */
  onSettings: (settings: RedactSection) => void;
}

export default function RedactTab({ source }: RedactTabProps): ReactNode {
  return (
    <Page>
      <Notice intent="info">
        {source.kind === 'word' ? 'This document' : source.name} cannot be redacted from the pane yet.
      </Notice>
    </Page>
  );
}
