import { Link, makeStyles } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';

const STEP = 100;

const useStyles = makeStyles({
  list: {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr)',
    gap: '6px',
    margin: 0,
    padding: 0,
    listStyle: 'none',
  },
  more: { justifySelf: 'start' },
});

interface Props<Item> {
  items: readonly Item[];
  /** How many to show at first. */
  length?: number;
  children: (item: Item) => ReactNode;
}

/** A list that stays short until more is asked for: a document can have thousands of anything. */
export function ShortList<Item>({ items, length = 8, children }: Props<Item>): ReactNode {
  const styles = useStyles();
  const [shown, setShown] = useState(length);
  const hidden = items.length - shown;
  return (
    <>
      <ul className={styles.list}>
        {items.slice(0, shown).map((item, index) => (
          <li key={index}>{children(item)}</li>
        ))}
      </ul>
      {hidden > 0 && (
        <Link as="button" className={styles.more} onClick={() => setShown(shown + STEP)}>
          Show {Math.min(hidden, STEP)} more
        </Link>
      )}
    </>
  );
}
