import { Button, Input, makeStyles, Select } from '@fluentui/react-components';
import { useEffect, useRef, useState, type ClipboardEvent, type ReactNode } from 'react';
import { Hint, Stack } from '../ui/layout.tsx';
import type { Settings } from './settings.ts';
import { termsIn } from './terms.ts';

interface Kind {
  name: string;
  fields: string[];
  hint?: string;
  toSettings: (values: string[]) => Settings;
}

const KINDS: Record<string, Kind> = {
  text: {
    name: 'Words',
    fields: ['Name, word or phrase'],
    toSettings: ([text]) => ({ text: [text.trim()] }),
  },
  names: {
    name: 'A person',
    fields: ['Full name'],
    hint: 'Also finds the surname or first name alone, initials and email addresses.',
    toSettings: ([name]) => ({ names: [name.trim()] }),
  },
  regex: {
    name: 'A pattern',
    fields: ['Regular expression'],
    hint: 'For example, INV-\\d+ finds INV-7 and INV-2041.',
    toSettings: (regex) => ({ regex }),
  },
  between: {
    name: 'Marked blocks',
    fields: ['Start marker', 'End marker'],
    hint: 'Removes both markers and all between them.',
    toSettings: ([start, end]) => ({ between: [[start.trim(), end.trim()]] }),
  },
  except: {
    name: 'An exception',
    fields: ['Words to leave in'],
    hint: 'These stay, even where something else matches.',
    toSettings: ([text]) => ({ except: [text.trim()] }),
  },
};

const useStyles = makeStyles({
  row: { display: 'flex', gap: '8px' },
  input: { flexGrow: 1, flexBasis: 0, minWidth: 0 },
  add: { minWidth: '56px', flexShrink: 0 },
});

interface Props {
  onAdd: (added: Settings) => void;
  /** Whether something is typed and not yet added. */
  onDraft: (hasDraft: boolean) => void;
}

export function AddForm({ onAdd, onDraft }: Props): ReactNode {
  const styles = useStyles();
  const [kindName, setKindName] = useState('text');
  const [typed, setTyped] = useState(['', '']);
  const row = useRef<HTMLDivElement>(null);
  const kind = KINDS[kindName];
  const values = typed.slice(0, kind.fields.length);
  const hasDraft = values.some((value) => value.trim());
  useEffect(() => onDraft(hasDraft), [hasDraft, onDraft]);

  function add(): void {
    const missing = values.findIndex((value) => !value.trim());
    row.current?.querySelectorAll('input')[Math.max(0, missing)].focus();
    if (missing >= 0) return;
    onAdd(kind.toSettings(values));
    setTyped(['', '']);
  }

  // The field would join the lines of a pasted list into one phrase, which matches nothing.
  function addPastedList(event: ClipboardEvent): void {
    const terms = termsIn(event.clipboardData.getData('text'));
    if (terms.length < 2 || !['text', 'names', 'except'].includes(kindName)) return;
    event.preventDefault();
    onAdd({ [kindName]: terms });
  }

  return (
    <Stack>
      <Select aria-label="What to add" value={kindName} onChange={(_, { value }) => setKindName(value)}>
        {Object.entries(KINDS).map(([value, { name }]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </Select>
      <div ref={row} className={styles.row}>
        {kind.fields.map((label, index) => (
          <Input
            key={index}
            className={styles.input}
            aria-label={label}
            placeholder={label}
            dir="auto"
            // Browsers remember what is typed, and some send it away to be spell-checked.
            autoComplete="off"
            spellCheck={false}
            value={values[index]}
            onChange={(_, { value }) => setTyped(typed.with(index, value))}
            onKeyDown={({ key, nativeEvent }) => key === 'Enter' && !nativeEvent.isComposing && add()}
            onPaste={addPastedList}
          />
        ))}
        <Button className={styles.add} onClick={add}>
          Add
        </Button>
      </div>
      {kind.hint && <Hint>{kind.hint}</Hint>}
    </Stack>
  );
}
