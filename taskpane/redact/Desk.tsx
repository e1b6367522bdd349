// In a wide window the parts of a review stand side by side, and each scrolls by itself.
import { makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { WIDE } from '../ui/layout.tsx';

const RULE = `1px solid ${tokens.colorNeutralStroke2}`;
// With less than room for three columns, the matches go below the list, so that the page stays large.
const TWO_COLUMNS = `${WIDE} and (max-width: 1199.9px)`;
const THREE_COLUMNS = `${WIDE} and (min-width: 1200px)`;

const useStyles = makeStyles({
  desk: {
    display: 'contents',
    [WIDE]: { position: 'absolute', inset: 0, display: 'grid' },
    [TWO_COLUMNS]: {
      gridTemplateAreas: '"what page" "matches page" "more page"',
      gridTemplateColumns: '360px minmax(0, 1fr)',
      gridTemplateRows: 'minmax(0, 1fr) minmax(0, 1fr) auto',
    },
    [THREE_COLUMNS]: {
      gridTemplateAreas: '"what matches page" "more matches page"',
      gridTemplateColumns: '320px minmax(300px, 1fr) minmax(0, 2.4fr)',
      gridTemplateRows: 'minmax(0, 1fr) auto',
    },
  },
  part: {
    display: 'contents',
    [WIDE]: {
      display: 'flex',
      flexDirection: 'column',
      gap: '20px',
      padding: '12px 16px',
      overflowY: 'auto',
      position: 'relative',
    },
  },
  what: { gridArea: 'what' },
  matches: { gridArea: 'matches', [WIDE]: { boxShadow: `-1px -1px 0 ${tokens.colorNeutralStroke2}` } },
  page: { gridArea: 'page', [WIDE]: { borderLeft: RULE } },
  more: { gridArea: 'more', [WIDE]: { maxHeight: '30vh', borderTop: RULE } },
});

const PARTS = ['what', 'matches', 'page', 'more'] as const;

export function Desk({
  isBusy,
  ...parts
}: Record<(typeof PARTS)[number], ReactNode> & { isBusy?: boolean }): ReactNode {
  const styles = useStyles();
  return (
    <div data-desk inert={isBusy} className={styles.desk}>
      {PARTS.map((name) => (
        <div key={name} className={mergeClasses(styles.part, styles[name])}>
          {parts[name]}
        </div>
      ))}
    </div>
  );
}
