import { Button, makeStyles } from '@fluentui/react-components';
import { ChevronDownRegular, ChevronRightRegular } from '@fluentui/react-icons';
import { useState, type ReactNode } from 'react';

const useStyles = makeStyles({
  toggle: { justifyContent: 'start', padding: '4px 0', border: 'none', fontWeight: 400, textAlign: 'start' },
  content: { display: 'grid', gridTemplateColumns: 'minmax(0, 1fr)', paddingInlineStart: '16px' },
});

export function Disclosure({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const styles = useStyles();
  const [isOpen, setOpen] = useState(false);
  return (
    <div role="group" aria-label={title}>
      <Button
        appearance="transparent"
        className={styles.toggle}
        icon={isOpen ? <ChevronDownRegular /> : <ChevronRightRegular />}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {title}
      </Button>
      {isOpen && <div className={styles.content}>{children}</div>}
    </div>
  );
}
