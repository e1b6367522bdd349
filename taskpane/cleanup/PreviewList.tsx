import { Button, Caption1, Checkbox, Link, makeStyles, tokens } from '@fluentui/react-components';
import { ChevronDownRegular, ChevronRightRegular } from '@fluentui/react-icons';
import { useState, type ReactNode } from 'react';
import { ShortList } from '../ui/ShortList.tsx';
import type { Item, Place } from './preview.ts';
import { capitalised, countOf } from './wording.ts';

const useStyles = makeStyles({
  groups: { border: `1px solid ${tokens.colorNeutralStroke2}`, borderRadius: tokens.borderRadiusLarge },
  group: { ':not(:first-child)': { borderTop: `1px solid ${tokens.colorNeutralStroke2}` } },
  header: { display: 'grid', gridTemplateColumns: 'auto 1fr', alignItems: 'center', padding: '2px 4px' },
  toggle: { justifyContent: 'space-between', padding: '5px 4px', textAlign: 'start', border: 'none' },
  items: { display: 'grid', gap: '6px', padding: '0 8px 10px 20px' },
  item: { display: 'grid', gridTemplateColumns: 'auto minmax(0, 1fr)', alignItems: 'start' },
  text: { display: 'grid', justifyItems: 'start', padding: '6px 0 0 4px' },
  where: { color: tokens.colorNeutralForeground3 },
  obstacle: { color: tokens.colorStatusWarningForeground1 },
});

interface Props {
  items: Item[];
  unticked: ReadonlySet<string>;
  onTick: (ids: string[], ticked: boolean) => void;
  /** Absent where there is no Word to show a place in. */
  onReveal?: (place: Place) => void;
}

export function PreviewList({ items, ...shared }: Props): ReactNode {
  const rules = [...new Set(items.map(({ rule }) => rule))];
  return (
    <div className={useStyles().groups}>
      {rules.map((rule) => (
        <Group key={rule} items={items.filter((item) => item.rule === rule)} {...shared} />
      ))}
    </div>
  );
}

function Group({ items, ...shared }: Props): ReactNode {
  const styles = useStyles();
  const [isOpen, setOpen] = useState(false);
  const title = countOf({ rule: items[0].rule, count: items.reduce((sum, { count }) => sum + count, 0) });
  const ticked = items.filter(({ id }) => !shared.unticked.has(id)).length;
  return (
    <div role="group" aria-label={title} className={styles.group}>
      <div className={styles.header}>
        <Checkbox
          aria-label={title}
          disabled={items[0].isFixed}
          checked={ticked === items.length || (ticked > 0 && 'mixed')}
          onChange={(_, { checked }) =>
            shared.onTick(
              items.map(({ id }) => id),
              checked === true,
            )
          }
        />
        <Button
          appearance="subtle"
          className={styles.toggle}
          aria-expanded={isOpen}
          icon={isOpen ? <ChevronDownRegular /> : <ChevronRightRegular />}
          iconPosition="after"
          onClick={() => setOpen(!isOpen)}
        >
          {title}
        </Button>
      </div>
      {isOpen && (
        <div className={styles.items}>
          <ShortList items={items} length={20}>
            {(item) => <Line item={item} {...shared} />}
          </ShortList>
        </div>
      )}
    </div>
  );
}

function Line({ item, unticked, onTick, onReveal }: Omit<Props, 'items'> & { item: Item }): ReactNode {
  const styles = useStyles();
  const { id, label, where, place, count, obstacle } = item;
  return (
    <div className={styles.item}>
      <Checkbox
        aria-label={`${label}, ${where}`}
        disabled={item.isFixed}
        checked={!unticked.has(id)}
        onChange={(_, { checked }) => onTick([id], checked === true)}
      />
      <div className={styles.text}>
        {onReveal && place ? (
          <Link as="button" title="Show in the document" onClick={() => onReveal(place)}>
            {label}
          </Link>
        ) : (
          label
        )}
        <Caption1 className={styles.where}>
          {count > 1 ? `${countOf(item)}, from ${where}` : capitalised(where)}
        </Caption1>
        {obstacle && <Caption1 className={styles.obstacle}>{obstacle}</Caption1>}
      </div>
    </div>
  );
}
