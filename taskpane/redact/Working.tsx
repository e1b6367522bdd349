import { Button, Caption1, makeStyles, ProgressBar } from '@fluentui/react-components';
import { useId, type ReactNode } from 'react';
import type { Progress } from '../../src/pane/core.ts';

const useStyles = makeStyles({
  row: { display: 'grid', gridTemplateColumns: 'minmax(0, 1fr) auto', alignItems: 'center', gap: '12px' },
  bar: { display: 'grid', gap: '6px' },
});

interface Props {
  label: string;
  progress?: Progress;
  onCancel: () => void;
  /** For work that took the place of the button that started it. */
  takesFocus?: boolean;
}

export function Working({ label, progress, onCancel, takesFocus }: Props): ReactNode {
  const styles = useStyles();
  const id = useId();
  const share = progress && progress.total > 1 ? Math.min(1, progress.done / progress.total) : undefined;
  return (
    <div className={styles.row}>
      <div className={styles.bar}>
        <Caption1 id={id} role="status">
          {label}
        </Caption1>
        <ProgressBar aria-labelledby={id} thickness="large" value={share} />
      </div>
      <Button autoFocus={takesFocus} onClick={onCancel}>
        Cancel
      </Button>
    </div>
  );
}
