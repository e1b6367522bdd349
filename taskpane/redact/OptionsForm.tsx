import { Checkbox, Field, Input, makeStyles, Select } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';
import type { Source } from '../source.ts';
import { Notice } from '../ui/Notice.tsx';
import { ShowButton } from '../ui/ShowButton.tsx';
import { Section } from '../ui/layout.tsx';
import type { Settings, SettingsProps } from './settings.ts';

const FILLS = { black: 'Black', grey: 'Grey', white: 'White', none: 'No box' };
const PICTURES = { auto: 'On scanned pages', always: 'In every picture (slower)', never: 'Nowhere' };
const EMBEDDED = { refuse: 'Stop and tell me', drop: 'Leave them out', keep: 'Keep them, unredacted' };

const useStyles = makeStyles({ switches: { display: 'grid', marginInline: '-8px' } });

interface Props extends SettingsProps {
  kind: Source['kind'];
}

interface FieldProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

function TextField({ label, onChange, ...input }: FieldProps & { placeholder: string }): ReactNode {
  return (
    <Field label={label} size="small">
      <Input {...input} size="medium" autoComplete="off" onChange={(_, { value }) => onChange(value)} />
    </Field>
  );
}

function ChoiceField({
  label,
  value,
  onChange,
  choices,
}: FieldProps & { choices: Record<string, string> }): ReactNode {
  return (
    <Field label={label} size="small">
      <Select size="medium" value={value} onChange={(_, data) => onChange(data.value)}>
        {Object.entries(choices).map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

function Fields({ settings, onChange, kind }: Props): ReactNode {
  const styles = useStyles();
  const { fill = 'black', label = '', pages = '', embedded = 'refuse', ocr = 'auto' } = settings;
  const set = (change: Settings): void => onChange({ ...settings, ...change });
  return (
    <>
      <ChoiceField
        label="Colour of the boxes"
        choices={{ [fill]: fill, ...FILLS }}
        value={fill}
        onChange={(value) => set({ fill: value })}
      />
      <TextField
        label="Label on each box"
        placeholder="None"
        value={label}
        onChange={(value) => set({ label: value || undefined })}
      />
      {(kind !== 'docx' || pages) && (
        <TextField
          label="Pages to search"
          placeholder="All, or for example 1-3, 7"
          value={pages}
          onChange={(value) => set({ pages: value.trim() ? value : undefined })}
        />
      )}
      <ChoiceField
        label="Read text in pictures"
        choices={kind === 'docx' ? { auto: PICTURES.never, always: PICTURES.always } : PICTURES}
        value={ocr || (kind === 'docx' ? 'auto' : 'never')}
        onChange={(value) => set({ ocr: value !== 'never' && (value as Settings['ocr']) })}
      />
      {kind !== 'docx' && (
        <div className={styles.switches}>
          <Checkbox
            label="Drop pages that end up empty"
            checked={settings.dropEmptyPages ?? false}
            onChange={(_, { checked }) => set({ dropEmptyPages: checked === true })}
          />
          <Checkbox
            label="Keep the PDF’s title and author"
            checked={settings.keepMetadata ?? false}
            onChange={(_, { checked }) => set({ keepMetadata: checked === true })}
          />
        </div>
      )}
      {kind !== 'pdf' && (
        <ChoiceField
          label="Embedded files that a Word copy cannot redact"
          choices={EMBEDDED}
          value={embedded}
          onChange={(value) => set({ embedded: value as Settings['embedded'] })}
        />
      )}
    </>
  );
}

/** Settings that leave more in the PDF than the author may expect, and are out of sight. */
function cautionsOf({ pages, layers, concealLength }: Settings): string[] {
  return [
    pages && `Not every page is searched, only: ${pages}.`,
    layers && layers !== 'all' && 'The recipe searches only some of the PDF’s layers.',
    concealLength &&
      'The recipe asks to hide how long each match was, but a PDF’s boxes show it. Redact a Word copy and save that as a PDF.',
  ].filter((caution) => typeof caution === 'string');
}

export function OptionsForm(props: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const cautions = props.kind === 'docx' ? [] : cautionsOf(props.settings);
  const toggle = <ShowButton what="options" isOpen={isOpen} onChange={setOpen} />;
  return (
    <Section title="Options" action={toggle}>
      {isOpen && <Fields {...props} />}
      {cautions.length > 0 && <Notice intent="warning">{cautions.join(' ')}</Notice>}
    </Section>
  );
}
