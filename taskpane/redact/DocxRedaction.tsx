import { Button } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';
import type { DroppedFile } from '../source.ts';
import { Hint, Page } from '../ui/layout.tsx';
import { DeliveryBar } from './DeliveryBar.tsx';
import { OptionsForm } from './OptionsForm.tsx';
import { Outcome } from './Outcome.tsx';
import { SelectorSection } from './SelectorSection.tsx';
import { type Delivered, makeCopy } from './deliver.ts';
import { useEngine } from './engine.ts';
import { obstacleToCopy } from './readiness.ts';
import type { SettingsProps } from './settings.ts';
import { useSuggestions } from './use-suggestions.ts';
import { useTask } from './use-task.ts';

/** For a Word file in an ordinary browser, where nothing can lay out its pages. */
export function DocxRedaction({ source, ...form }: SettingsProps & { source: DroppedFile }): ReactNode {
  const { settings } = form;
  const engine = useEngine();
  const delivery = useTask<Delivered>();
  const suggesting = useSuggestions({ bytes: source.bytes }, { ...settings, pages: undefined });
  const [hasDraft, setHasDraft] = useState(false);
  if (delivery.value)
    return <Outcome delivered={delivery.value} settings={settings} onBack={delivery.reset} />;

  const obstacle = obstacleToCopy(settings, hasDraft);
  const footer = (
    <DeliveryBar delivery={delivery} settings={settings} hint={obstacle}>
      <Button
        appearance="primary"
        disabledFocusable={Boolean(obstacle)}
        onClick={() => delivery.start((call) => makeCopy({ engine, source, settings }, call))}
      >
        Save redacted copy
      </Button>
    </DeliveryBar>
  );
  return (
    <Page footer={footer}>
      <div inert={delivery.isBusy} style={{ display: 'contents' }}>
        <SelectorSection {...form} source={source} suggesting={suggesting} onDraft={setHasDraft} />
        <OptionsForm {...form} kind={source.kind} />
        <Hint>
          Each match becomes a bar of one width, also in comments, tracked changes and properties. To see the
          matches on their pages, save the document as a PDF and drop that here.
        </Hint>
      </div>
    </Page>
  );
}
