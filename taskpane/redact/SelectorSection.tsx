import { Button, Checkbox, makeStyles } from '@fluentui/react-components';
import { DocumentTextRegular, PeopleSearchRegular, TextFieldRegular } from '@fluentui/react-icons';
import { useRef, type ReactNode } from 'react';
import { badInput } from '../../src/pane/core.ts';
import { addTerms, type Preset, type Term } from '../../src/pane/redact.ts';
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
import { SuggestionList } from './SuggestionList.tsx';
import { entriesIn, without } from './entries.ts';
import { type Settings, type SettingsProps, withAdded } from './settings.ts';
import { termsIn } from './terms.ts';
import type { Suggesting } from './use-suggestions.ts';
import { PRESET_LABELS } from './wording.ts';
import type { Match } from './worker/find.ts';

const useStyles = makeStyles({ switches: { display: 'flex', flexWrap: 'wrap', marginInline: '-8px' } });

interface Props extends SettingsProps {
  source: Source;
  /** Absent until a search has ended. */
  matches?: Match[];
  suggesting: Suggesting;
  onDraft: (hasDraft: boolean) => void;
}

function PresetChoices({ settings, onChange }: SettingsProps): ReactNode {
  const chosen = entriesIn(settings, 'presets');
  return (Object.keys(PRESET_LABELS) as Preset[]).map((preset) => {
    const entry = chosen.find(({ value }) => value === preset);
    return (
      <Checkbox
        key={preset}
        label={PRESET_LABELS[preset]}
        checked={entry !== undefined}
        onChange={() =>
          onChange(entry ? without(settings, entry) : withAdded(settings, { presets: [preset] }))
        }
      />
    );
  });
}

/** If a recipe named the file, its terms take its place, in its group if it had one. */
function withFile(settings: Settings, name: string, terms: Term[]): Settings {
  const awaited = entriesIn(settings, 'terms').find(
    ({ value }) => String(value).split(/[\\/]/).pop() === name,
  );
  const group = awaited?.group === undefined ? undefined : settings.groups?.[awaited.group];
  const { lists, groups } = addTerms({}, terms);
  const added = group
    ? {
        groups: [
          { label: group.label, fill: group.fill, ...lists },
          ...groups.map((own) => ({ ...own, fill: group.fill })),
        ],
      }
    : { ...lists, groups };
  const filled = withAdded(settings, added);
  return awaited ? without(filled, awaited) : filled;
}

export function SelectorSection({ source, matches, suggesting, onDraft, ...form }: Props): ReactNode {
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
    const { readTermsFile } = await loadTermsReader();
    const terms = await readTermsFile(await readBytes(file), file.name);
    onChange(withFile(latest.current, file.name, terms));
  }

  return (
    <Section title="What to remove">
      <AddForm onAdd={add} onDraft={onDraft} />
      <Row>
        <Button
          size="small"
          icon={<PeopleSearchRegular />}
          disabledFocusable={!suggesting.start || suggesting.isBusy}
          onClick={suggesting.start}
        >
          Suggest
        </Button>
        {source.kind === 'word' && (
          <Button size="small" icon={<TextFieldRegular />} onClick={() => reading.run(addSelection)}>
            Add selection
          </Button>
        )}
        <FileButton
          size="small"
          icon={<DocumentTextRegular />}
          accept=".txt,.csv,.tsv,.xlsx,.json,text/plain"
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
      <SuggestionList {...form} suggesting={suggesting} />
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
