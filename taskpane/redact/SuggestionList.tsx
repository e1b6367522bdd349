import { Button, Caption1, Checkbox, makeStyles, Select, tokens } from '@fluentui/react-components';
import { DismissRegular } from '@fluentui/react-icons';
import { useState, type MouseEvent, type ReactNode } from 'react';
import { groupBy } from '../../src/pane/core.ts';
import { addTerms, type Suggestion } from '../../src/pane/redact.ts';
import { Findings } from '../cleanup/Findings.tsx';
import { Notice } from '../ui/Notice.tsx';
import { ShortList } from '../ui/ShortList.tsx';
import { Hint } from '../ui/layout.tsx';
import { LabelField } from './LabelField.tsx';
import { Working } from './Working.tsx';
import { entryFinder, labelOf, withLabel, without } from './entries.ts';
import { type Settings, type SettingsProps, withAdded } from './settings.ts';
import type { Suggesting } from './use-suggestions.ts';
import { explainFailure, plainWarnings, PRESET_LABELS, shortened } from './wording.ts';

const KINDS: Record<Suggestion['kind'], string> = {
  person: 'People',
  organisation: 'Organisations',
  place: 'Places',
  ...PRESET_LABELS,
};

const useStyles = makeStyles({
  box: {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr)',
    gap: '4px',
    padding: '8px',
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusLarge,
  },
  line: {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr) auto',
    alignItems: 'baseline',
    columnGap: '6px',
  },
  list: { maxHeight: '280px', overflowY: 'auto', padding: '0 6px 4px 0', '& ul': { gap: 0 } },
  count: { color: tokens.colorNeutralForeground2, whiteSpace: 'nowrap' },
  below: {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr)',
    gap: '4px',
    margin: '-4px 0 4px 36px',
    ':empty': { display: 'none' },
  },
});

function withTicked(settings: Settings, suggestions: Suggestion[], isTicked: boolean): Settings {
  const entryOf = entryFinder(settings);
  if (isTicked)
    return withAdded(
      settings,
      addTerms(
        {},
        suggestions.filter((one) => !entryOf(one)),
      ).lists,
    );
  // From the back, so that the places of the others stay.
  const entries = [...new Set(suggestions.flatMap((one) => entryOf(one) ?? []))];
  return entries
    .sort((one, other) => (other.group ?? -1) - (one.group ?? -1) || other.index - one.index)
    .reduce(without, settings);
}

function Choices({
  suggestions,
  settings,
  onChange,
}: SettingsProps & { suggestions: Suggestion[] }): ReactNode {
  const styles = useStyles();
  const entryOf = entryFinder(settings);
  const ticked = suggestions.filter(entryOf).length;

  function line(suggestion: Suggestion): ReactNode {
    const { text, count, forms = [] } = suggestion;
    const entry = entryOf(suggestion);
    return (
      <>
        <div className={styles.line}>
          <Checkbox
            label={<bdi>{shortened(text, 80)}</bdi>}
            checked={entry !== undefined}
            onChange={(_, { checked }) => onChange(withTicked(settings, [suggestion], checked === true))}
          />
          <Caption1 className={styles.count}>{count.toLocaleString('en')}×</Caption1>
        </div>
        <div className={styles.below}>
          {forms.length > 1 && <Hint>Also {shortened(forms.slice(1).join('; '), 80)}</Hint>}
          {entry && (
            <LabelField
              name={text}
              label={labelOf(settings, entry)}
              onLabel={(label) => onChange(withLabel(settings, entry, label))}
            />
          )}
        </div>
      </>
    );
  }

  return (
    <>
      <Checkbox
        label={`All ${suggestions.length.toLocaleString('en')}`}
        checked={ticked === suggestions.length || (ticked > 0 && 'mixed')}
        onChange={(_, { checked }) => onChange(withTicked(settings, suggestions, checked === true))}
      />
      <div className={styles.list}>
        <ShortList items={suggestions} length={50}>
          {line}
        </ShortList>
      </div>
    </>
  );
}

export function SuggestionList({
  suggesting,
  ...form
}: SettingsProps & { suggesting: Suggesting }): ReactNode {
  const styles = useStyles();
  const [chosen, setChosen] = useState<string>();
  const { value, error, isBusy } = suggesting;
  if (isBusy)
    return <Working label="Looking for names…" progress={suggesting.progress} onCancel={suggesting.cancel} />;
  if (error !== undefined) return <Notice intent="error">{explainFailure(error, form.settings)}</Notice>;
  if (!value) return null;

  const byKind = groupBy(value.suggestions, ({ kind }) => kind);
  const kinds = (Object.keys(KINDS) as Suggestion['kind'][]).filter((kind) => byKind.has(kind));
  const kind = kinds.find((known) => known === chosen) ?? kinds.at(0);
  function close({ currentTarget }: MouseEvent): void {
    currentTarget.closest('section')?.querySelector('input')?.focus();
    suggesting.reset();
  }
  return (
    <div role="group" aria-label="Suggestions" className={styles.box}>
      <div className={styles.line} style={{ alignItems: 'center' }}>
        {kind ? (
          <Select aria-label="Kind of suggestion" value={kind} onChange={(_, data) => setChosen(data.value)}>
            {kinds.map((each) => (
              <option key={each} value={each}>
                {KINDS[each]} ({byKind.get(each)?.length})
              </option>
            ))}
          </Select>
        ) : (
          'No names were found.'
        )}
        <Button
          size="small"
          appearance="subtle"
          icon={<DismissRegular />}
          aria-label="Close the suggestions"
          onClick={close}
        />
      </div>
      <div role="status">
        <Hint>Tick what should go. Some names are missed, so read the document too.</Hint>
      </div>
      <Findings warnings={plainWarnings(value.report.warnings, form.settings)} skipped={[]} />
      {kind && <Choices key={kind} suggestions={byKind.get(kind) ?? []} {...form} />}
    </div>
  );
}
