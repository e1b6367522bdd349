import { Button, Checkbox, makeStyles } from '@fluentui/react-components';
import { DocumentTextRegular, TextFieldRegular } from '@fluentui/react-icons';
import { useRef, type ReactNode } from 'react';
import { badInput } from '../../src/pane/core.ts';
import type { Preset } from '../../src/pane/redact.ts';
import { loadTermsReader } from '../../src/pane/settings.ts';
import { FileButton } from '../files/FileButton.tsx';
import { readBytes } from '../files/read.ts';
import type { Source } from '../source.ts';
import { ActionNotice } from '../ui/Notice.tsx';
import { Hint, Row, Section } from '../ui/layout.tsx';
import { useAction } from '../ui/use-action.ts';
import { getSelectedText } from '../word/selection.ts';
import { AddForm } from './AddForm.tsx';
import { Disclosure } from './Disclosure.tsx';
import { SelectorList } from './SelectorList.tsx';
import { type Settings, type SettingsProps, withAdded, withRemoved } from './settings.ts';
import { termsIn } from './terms.ts';
import { PRESET_LABELS } from './wording.ts';
import type { Match } from './worker/find.ts';

const useStyles = makeStyles({ switches: { display: 'flex', flexWrap: 'wrap', marginInline: '-8px' } });

interface Props extends SettingsProps {
  source: Source;
  /** Absent until a search has ended. */
  matches?: Match[];
  onDraft: (hasDraft: boolean) => void;
}

function PresetChoices({ settings, onChange }: SettingsProps): ReactNode {
  const { presets = [] } = settings;
  return (Object.keys(PRESET_LABELS) as Preset[]).map((preset) => (
    <Checkbox
      key={preset}
      label={PRESET_LABELS[preset]}
      checked={presets.includes(preset)}
      onChange={(_, { checked }) =>
        onChange(
          checked
            ? withAdded(settings, { presets: [preset] })
            : withRemoved(settings, 'presets', presets.indexOf(preset)),
        )
      }
    />
  ));
}

export function SelectorSection({ source, matches, onDraft, ...form }: Props): ReactNode {
  const { settings, onChange } = form;
  const reading = useAction();
  // The author may go on typing while Word or a file is being read.
  const latest = useRef(settings);
  latest.current = settings;
  const add = (added: Settings): void => onChange(withAdded(latest.current, added));

  async function addSelection(): Promise<void> {
    const text = termsIn(await getSelectedText());
    if (text.length === 0) throw badInput('no-selection', 'Select some words in the document first.');
    add({ text });
  }

  async function addFile(file: File): Promise<void> {
    const { readTerms } = await loadTermsReader();
    const text = await readTerms(await readBytes(file), file.name);
    const awaited = latest.current.terms?.findIndex((path) => path.split(/[\\/]/).pop() === file.name) ?? -1;
    onChange(
      withAdded(awaited < 0 ? latest.current : withRemoved(latest.current, 'terms', awaited), { text }),
    );
  }

  return (
    <Section title="What to remove">
      <AddForm onAdd={add} onDraft={onDraft} />
      <Row>
        {source.kind === 'word' && (
          <Button size="small" icon={<TextFieldRegular />} onClick={() => reading.run(addSelection)}>
            Add selection
          </Button>
        )}
        <FileButton
          size="small"
          icon={<DocumentTextRegular />}
          accept=".txt,.csv,.tsv,.xlsx,text/plain"
          onFiles={([file]) => reading.run(() => addFile(file))}
        >
          From a file
        </FileButton>
      </Row>
      {source.kind === 'word' && (
        <Hint>
          Of several selections, or a table column, Word passes only the last. Paste such a list instead.
        </Hint>
      )}
      <ActionNotice action={reading} />
      <Disclosure title="Emails, phone numbers and more">
        <PresetChoices {...form} />
      </Disclosure>
      <SelectorList {...form} matches={matches} listsAreas={source.kind === 'docx'} />
      <div className={useStyles().switches}>
        <Checkbox
          label="Match case"
          checked={settings.caseSensitive ?? false}
          onChange={(_, { checked }) => onChange({ ...settings, caseSensitive: checked === true })}
        />
        <Checkbox
          label="Whole words"
          checked={settings.wholeWord ?? false}
          onChange={(_, { checked }) => onChange({ ...settings, wholeWord: checked === true })}
        />
      </div>
    </Section>
  );
}
