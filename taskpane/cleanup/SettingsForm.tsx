import { Button, Field, Input, makeStyles, Textarea } from '@fluentui/react-components';
import { AddRegular } from '@fluentui/react-icons';
import { useState, type ReactNode } from 'react';
import { ShowButton } from '../ui/ShowButton.tsx';
import { Hint, Row, Section } from '../ui/layout.tsx';
import { SettingField } from './SettingField.tsx';
import { LABELLED, type Pair, PROTECTED_KINDS, type Settings, settingsFrom } from './settings.ts';

const PROTECTED_LABELS = { bookmarks: 'Bookmarks', styles: 'Styles', tags: 'Content control tags' };

const useStyles = makeStyles({
  pair: { display: 'grid', gridTemplateColumns: 'repeat(2, minmax(0, 1fr))', gap: '8px' },
  input: { minWidth: 0 },
  lines: { minHeight: 0 },
});

interface PairProps {
  labels: Pair;
  placeholders?: Pair;
  value: Pair;
  onChange: (value: Pair) => void;
}

function PairFields({ labels, placeholders, value, onChange }: PairProps): ReactNode {
  const styles = useStyles();
  return (
    <div className={styles.pair}>
      {labels.map((label, side) => (
        <Field key={side} label={label} size="small">
          <Input
            size="medium"
            className={styles.input}
            spellCheck={false}
            placeholder={placeholders?.[side]}
            value={value[side]}
            onChange={(_, data) => onChange(value.with(side, data.value) as Pair)}
          />
        </Field>
      ))}
    </div>
  );
}

interface Props {
  settings: Settings;
  onChange: (settings: Settings) => void;
}

function Fields({ settings, onChange }: Props): ReactNode {
  const styles = useStyles();
  const { delimiters, blocks, protect } = settings;
  const set = (change: Partial<Settings>): void => onChange({ ...settings, ...change });
  return (
    <>
      {LABELLED.map(([name, setting]) => (
        <SettingField
          key={name}
          setting={setting}
          value={settings[name]}
          onChange={(value) => set({ [name as string]: value })}
        />
      ))}
      <PairFields
        labels={['Tokens start with', 'Tokens end with']}
        placeholders={['{', '}']}
        value={delimiters}
        onChange={(value) => set({ delimiters: value })}
      />
      {blocks.map((pair, index) => (
        <PairFields
          key={index}
          labels={['Blocks start with', 'Blocks end with']}
          value={pair}
          onChange={(value) => set({ blocks: blocks.with(index, value) })}
        />
      ))}
      <Row>
        <Button size="small" icon={<AddRegular />} onClick={() => set({ blocks: [...blocks, ['', '']] })}>
          Add block markers
        </Button>
      </Row>
      {PROTECTED_KINDS.map((kind) => (
        <Field key={kind} label={`${PROTECTED_LABELS[kind]} to leave alone`} size="small">
          <Textarea
            size="medium"
            rows={protect[kind].split('\n').length}
            textarea={{ className: styles.lines }}
            spellCheck={false}
            placeholder="One name a line"
            value={protect[kind]}
            onChange={(_, { value }) => set({ protect: { ...protect, [kind]: value } })}
          />
        </Field>
      ))}
      <Hint>No rule edits tables of contents, indexes or locked content.</Hint>
      <Row>
        <Button
          size="small"
          onClick={() => onChange(settingsFrom({ track: settings.track, tidy: settings.tidy }))}
        >
          Restore defaults
        </Button>
      </Row>
    </>
  );
}

export function SettingsForm(props: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const toggle = <ShowButton what="settings" isOpen={isOpen} onChange={setOpen} />;
  return (
    <Section title="Settings" action={toggle}>
      {isOpen && <Fields {...props} />}
    </Section>
  );
}
