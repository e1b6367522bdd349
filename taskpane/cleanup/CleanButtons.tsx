import { Button, makeStyles, Spinner } from '@fluentui/react-components';
import type { ReactNode } from 'react';

export type Way = 'clean' | 'makeCopy';

const LABELS: Record<Way, string> = { clean: 'Clean up', makeCopy: 'Make a cleaned copy' };

const useStyles = makeStyles({
  row: { display: 'flex', flexWrap: 'wrap', gap: '8px', '> *': { flexGrow: 1 } },
});

interface Props {
  ways: Way[];
  /** The way that does all that is ticked. */
  leading: Way;
  isReady: (way: Way) => boolean;
  /** The way that was chosen, and what it is doing. */
  busy?: { way: Way; doing: string };
  onChoose: (way: Way) => void;
}

export function CleanButtons({ ways, leading, isReady, busy, onChoose }: Props): ReactNode {
  return (
    <div className={useStyles().row}>
      {(busy ? [busy.way] : ways).map((way) => (
        <Button
          key={way}
          appearance={way === leading ? 'primary' : 'secondary'}
          disabledFocusable={!!busy || !isReady(way)}
          icon={busy && <Spinner size="extra-tiny" aria-hidden />}
          onClick={() => onChoose(way)}
        >
          {busy ? `${busy.doing}…` : LABELS[way]}
        </Button>
      ))}
    </div>
  );
}
