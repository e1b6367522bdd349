import { Button, Caption1, makeStyles, tokens } from '@fluentui/react-components';
import { DismissRegular, TagRegular } from '@fluentui/react-icons';
import { useMemo, useRef, useState, type ReactNode } from 'react';
import { plural } from '../../src/pane/core.ts';
import { KIND_OF_LIST, type Preset, selectorKey, wordOfPattern } from '../../src/pane/redact.ts';
import { ShortList } from '../ui/ShortList.tsx';
import { LabelField } from './LabelField.tsx';
import { entriesIn, type Entry, keyOf, labelOf, withLabel, without } from './entries.ts';
import type { ListName, Settings, SettingsProps } from './settings.ts';
import { PRESET_LABELS, shortened } from './wording.ts';
import type { Match } from './worker/find.ts';

const useStyles = makeStyles({
  list: { outlineStyle: 'none' },
  entry: {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr) auto auto',
    alignItems: 'center',
    gap: '2px 6px',
    padding: '2px 2px 2px 10px',
    backgroundColor: tokens.colorNeutralBackground3,
    border: `1px solid ${tokens.colorTransparentStroke}`,
    borderRadius: tokens.borderRadiusMedium,
  },
  label: { display: 'grid', gridColumn: '1 / -1', padding: '0 8px 6px 0' },
  quiet: { color: tokens.colorNeutralForeground2 },
  warning: { color: tokens.colorStatusWarningForeground1, fontWeight: tokens.fontWeightSemibold },
});

/** In the order in which they are shown, with what they are called. */
const KINDS = {
  terms: 'List',
  areas: 'Area',
  presets: '',
  regex: 'Pattern',
  between: 'Block',
  except: 'Except',
  names: 'Person',
  text: '',
} satisfies Record<ListName, string>;

const isSearched = (list: ListName): list is keyof typeof KIND_OF_LIST => list in KIND_OF_LIST;

function describe({ list, value }: Entry): { kind: string; name: string } {
  const text = [value].flat().join(' … ');
  const word = list === 'regex' ? wordOfPattern(text) : undefined;
  if (word) return { kind: '', name: word };
  return {
    kind: KINDS[list],
    name: list === 'presets' ? PRESET_LABELS[text as Preset] : shortened(text, 80),
  };
}

/** `seen` has the order in which they first came, so that one does not move when it gets a label. */
function entriesOf(settings: Settings, listsAreas: boolean, seen: Map<string, number>): Entry[] {
  const lists = (Object.keys(KINDS) as ListName[]).filter((list) => listsAreas || list !== 'areas');
  return lists.flatMap((list) => {
    const entries = entriesIn(settings, list).map((entry) => {
      const key = keyOf(entry);
      const serial = seen.get(key) ?? seen.size;
      seen.set(key, serial);
      return { entry, serial };
    });
    // Newest first, or a long list would hide what was just added.
    const sign = list === 'text' || list === 'names' ? -1 : 1;
    return entries.sort((one, other) => sign * (one.serial - other.serial)).map(({ entry }) => entry);
  });
}

function countsOf(matches: Match[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of matches.flatMap(({ selectors }) => selectors.map(selectorKey)))
    counts.set(key, (counts.get(key) ?? 0) + 1);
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
  const [seen] = useState(() => new Map<string, number>());
  const [labelling, setLabelling] = useState<string>();
  const entries = entriesOf(settings, listsAreas, seen);
  if (entries.length === 0) return null;

  function status({ list, index, group: own }: Entry): ReactNode {
    if (list === 'terms') return <Caption1 className={styles.warning}>Not chosen</Caption1>;
    if (!counts || !isSearched(list)) return <span />;
    const count = counts.get(selectorKey({ kind: KIND_OF_LIST[list], index, group: own }));
    if (!count) return <Caption1 className={styles.warning}>Not found</Caption1>;
    return <Caption1 className={styles.quiet}>{plural(count, 'match', 'matches')}</Caption1>;
  }

  function remove(entry: Entry): void {
    // The button that has the focus may be about to go.
    (entries.length > 1 ? group.current : group.current?.closest('section')?.querySelector('input'))?.focus();
    onChange(without(settings, entry));
  }

  function line(entry: Entry): ReactNode {
    const { kind, name } = describe(entry);
    const label = labelOf(settings, entry);
    const isOpen = labelling === keyOf(entry);
    return (
      <div className={styles.entry}>
        <span>
          {kind && <Caption1 className={styles.quiet}>{kind}: </Caption1>}
          <bdi>{name}</bdi>
          {label && !isOpen && (
            <Caption1 block className={styles.quiet}>
              Labelled “{label}”
            </Caption1>
          )}
        </span>
        {status(entry)}
        <span>
          {isSearched(entry.list) && (
            <Button
              size="small"
              appearance="subtle"
              icon={<TagRegular />}
              title="Label"
              aria-label={`Label ${name}`}
              aria-expanded={isOpen}
              onClick={() => setLabelling(isOpen ? undefined : keyOf(entry))}
            />
          )}
          <Button
            size="small"
            appearance="subtle"
            icon={<DismissRegular />}
            aria-label={`Take ${name} off the list`}
            onClick={() => remove(entry)}
          />
        </span>
        {isOpen && (
          <div className={styles.label}>
            <LabelField
              autoFocus
              name={name}
              label={label}
              onLabel={(next) => onChange(withLabel(settings, entry, next))}
            />
          </div>
        )}
      </div>
    );
  }

  return (
    <div ref={group} role="group" aria-label="Added so far" tabIndex={-1} className={styles.list}>
      <ShortList items={entries} length={12}>
        {line}
      </ShortList>
    </div>
  );
}
