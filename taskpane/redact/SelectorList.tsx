import { Button, Caption1, makeStyles, tokens } from '@fluentui/react-components';
import { DismissRegular } from '@fluentui/react-icons';
import { useMemo, useRef, type ReactNode } from 'react';
import { plural } from '../../src/pane/core.ts';
import { ShortList } from '../ui/ShortList.tsx';
import { type ListName, type Settings, type SettingsProps, withRemoved } from './settings.ts';
import { PRESET_LABELS, shortened } from './wording.ts';
import type { Match } from './worker/find.ts';

const useStyles = makeStyles({
  list: { outlineStyle: 'none' },
  entry: {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr) auto auto',
    alignItems: 'center',
    gap: '6px',
    padding: '2px 2px 2px 10px',
    backgroundColor: tokens.colorNeutralBackground3,
    border: `1px solid ${tokens.colorTransparentStroke}`,
    borderRadius: tokens.borderRadiusMedium,
  },
  quiet: { color: tokens.colorNeutralForeground2 },
  warning: { color: tokens.colorStatusWarningForeground1, fontWeight: tokens.fontWeightSemibold },
});

interface Entry {
  list: ListName;
  index: number;
  label: string;
  kind?: string;
}

const SEARCHED: ListName[] = ['text', 'regex', 'presets', 'between'];

function entriesOf(settings: Settings, listsAreas: boolean): Entry[] {
  const entries = (list: ListName, labels: string[] = [], kind?: string): Entry[] =>
    labels.map((label, index) => ({ list, index, label: shortened(label, 80), kind }));
  return [
    ...entries('terms', settings.terms, 'List'),
    ...entries('areas', listsAreas ? settings.areas : [], 'Area'),
    ...entries(
      'presets',
      settings.presets?.map((preset) => PRESET_LABELS[preset]),
    ),
    ...entries('regex', settings.regex, 'Pattern'),
    ...entries(
      'between',
      settings.between?.map((pair) => pair.join(' … ')),
      'Block',
    ),
    ...entries('except', settings.except, 'Except'),
    // Newest first, or a long list would hide what was just added.
    ...entries('text', settings.text).reverse(),
  ];
}

function countsOf(matches: Match[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { kind, index } of matches.flatMap(({ selectors }) => selectors)) {
    const key = `${kind === 'preset' ? 'presets' : kind} ${index}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

interface Props extends SettingsProps {
  matches?: Match[];
  /** Where there is no page to show a recipe's areas on. */
  listsAreas: boolean;
}

export function SelectorList({ settings, onChange, matches, listsAreas }: Props): ReactNode {
  const styles = useStyles();
  const group = useRef<HTMLDivElement>(null);
  const counts = useMemo(() => matches && countsOf(matches), [matches]);
  const entries = entriesOf(settings, listsAreas);
  if (entries.length === 0) return null;

  function status({ list, index }: Entry): ReactNode {
    if (list === 'terms') return <Caption1 className={styles.warning}>Not chosen</Caption1>;
    if (!counts || !SEARCHED.includes(list)) return <span />;
    const count = counts.get(`${list} ${index}`);
    if (!count) return <Caption1 className={styles.warning}>Not found</Caption1>;
    return <Caption1 className={styles.quiet}>{plural(count, 'match', 'matches')}</Caption1>;
  }

  function remove({ list, index }: Entry): void {
    // The button that has the focus may be about to go.
    (entries.length > 1 ? group.current : group.current?.closest('section')?.querySelector('input'))?.focus();
    onChange(withRemoved(settings, list, index));
  }

  return (
    <div ref={group} role="group" aria-label="Added so far" tabIndex={-1} className={styles.list}>
      <ShortList items={entries} length={12}>
        {(entry) => (
          <div className={styles.entry}>
            <span>
              {entry.kind && <Caption1 className={styles.quiet}>{entry.kind}: </Caption1>}
              <bdi>{entry.label}</bdi>
            </span>
            {status(entry)}
            <Button
              size="small"
              appearance="subtle"
              icon={<DismissRegular />}
              aria-label={`Take ${entry.label} off the list`}
              onClick={() => remove(entry)}
            />
          </div>
        )}
      </ShortList>
    </div>
  );
}
