// The few shapes that every tab is built from.
import { Caption1, makeStyles, Subtitle2, tokens } from '@fluentui/react-components';
import { useId, type ReactNode } from 'react';

const WIDE_WINDOW = '(min-width: 900px) and (min-height: 500px)';
/** Where there is room for a list beside a page. */
export const WIDE = `@media ${WIDE_WINDOW}`;
export const isWide = (): boolean => matchMedia(WIDE_WINDOW).matches;

const useStyles = makeStyles({
  page: { display: 'flex', flexDirection: 'column', flexGrow: 1 },
  content: {
    position: 'relative',
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr)',
    alignContent: 'start',
    flexGrow: 1,
    gap: '20px',
    padding: '16px',
  },
  footer: {
    position: 'sticky',
    bottom: 0,
    zIndex: 1,
    display: 'grid',
    gap: '8px',
    padding: '12px 16px',
    backgroundColor: tokens.colorNeutralBackground1,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  stack: { display: 'grid', gridTemplateColumns: 'minmax(0, 1fr)', gap: '8px' },
  heading: { display: 'flex', alignItems: 'center', justifyContent: 'space-between', gap: '8px' },
  title: { margin: 0 },
  row: { display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: '8px' },
  hint: { color: tokens.colorNeutralForeground3 },
});

/** A tab's content. `footer` holds the primary button and stays in view. */
export function Page({ children, footer }: { children: ReactNode; footer?: ReactNode }): ReactNode {
  const styles = useStyles();
  return (
    <div className={styles.page}>
      <div className={styles.content}>{children}</div>
      {footer && <div className={styles.footer}>{footer}</div>}
    </div>
  );
}

interface SectionProps {
  title: string;
  /** A small control beside the title. */
  action?: ReactNode;
  children: ReactNode;
}

export function Section({ title, action, children }: SectionProps): ReactNode {
  const styles = useStyles();
  const id = useId();
  return (
    <section aria-labelledby={id} className={styles.stack}>
      <div className={styles.heading}>
        <Subtitle2 as="h2" id={id} className={styles.title}>
          {title}
        </Subtitle2>
        {action}
      </div>
      {children}
    </section>
  );
}

export function Stack({ children }: { children: ReactNode }): ReactNode {
  return <div className={useStyles().stack}>{children}</div>;
}

export function Row({ children }: { children: ReactNode }): ReactNode {
  return <div className={useStyles().row}>{children}</div>;
}

export function Hint({ children }: { children: ReactNode }): ReactNode {
  return (
    <Caption1 block className={useStyles().hint}>
      {children}
    </Caption1>
  );
}
