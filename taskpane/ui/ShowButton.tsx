import { Button } from '@fluentui/react-components';
import { ChevronDownRegular, ChevronUpRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';

interface Props {
  /** Completes "Show …" and "Hide …" for a screen reader. */
  what: string;
  isOpen: boolean;
  onChange: (isOpen: boolean) => void;
}

export function ShowButton({ what, isOpen, onChange }: Props): ReactNode {
  const verb = isOpen ? 'Hide' : 'Show';
  return (
    <Button
      size="small"
      appearance="subtle"
      icon={isOpen ? <ChevronUpRegular /> : <ChevronDownRegular />}
      iconPosition="after"
      aria-label={`${verb} ${what}`}
      aria-expanded={isOpen}
      onClick={() => onChange(!isOpen)}
    >
      {verb}
    </Button>
  );
}
