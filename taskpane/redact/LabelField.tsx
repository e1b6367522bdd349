import { Input } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';

interface Props {
  /** What is labelled. */
  name: string;
  label: string;
  onLabel: (label: string) => void;
  autoFocus?: boolean;
}

/** The label counts once the field is left or Enter is pressed, since each change starts a new search. */
export function LabelField({ name, label, onLabel, autoFocus }: Props): ReactNode {
  const [draft, setDraft] = useState<string>();
  function commit(): void {
    if (draft !== undefined && draft.trim() !== label) onLabel(draft.trim());
    setDraft(undefined);
  }
  return (
    <Input
      size="small"
      aria-label={`Label for ${name}`}
      placeholder="Label, such as Witness A or (b)(6)"
      dir="auto"
      autoComplete="off"
      spellCheck={false}
      autoFocus={autoFocus}
      value={draft ?? label}
      onChange={(_, { value }) => setDraft(value)}
      onBlur={commit}
      onKeyDown={({ key, nativeEvent }) => key === 'Enter' && !nativeEvent.isComposing && commit()}
    />
  );
}
