import { makeStyles } from '@fluentui/react-components';
import { useEffect, useRef, type ReactNode } from 'react';
import { Stack } from './layout.tsx';

const useStyles = makeStyles({ start: { outlineStyle: 'none' } });

/** Takes the focus when it appears: the button that had it is gone, and the page may be scrolled far down. */
export function ResultStart({ children }: { children: ReactNode }): ReactNode {
  const start = useRef<HTMLDivElement>(null);
  useEffect(() => {
    start.current?.focus();
    scrollTo(0, 0);
  }, []);
  return (
    <div ref={start} tabIndex={-1} className={useStyles().start}>
      <Stack>{children}</Stack>
    </div>
  );
}
