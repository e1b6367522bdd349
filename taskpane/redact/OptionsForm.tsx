import { Checkbox, Field, Input, makeStyles, Select } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';
import type { Source } from '../source.ts';
import { ShowButton } from '../ui/ShowButton.tsx';
import { Section } from '../ui/layout.tsx';
import { Notice } from '../ui/Notice.tsx';
import type { Settings, SettingsProps } from './settings.ts';

const FILLS = { black: 'Black', grey: 'Grey', white: 'White', none: 'No box' };
const EMBEDDED = { refuse: 'Stop and tell me', drop: 'Leave them out', keep: 'Keep them, unredacted' };

const useStyles = makeStyles({ switches: { display: 'grid', marginInline: '-8px' } });

interface Props extends SettingsProps {
  kind: Source['kind'];
}

function choices(labels: Record<string, string>): ReactNode {
  return Object.entries(labels).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}

function Fields({ settings, onChange, kind }: Props): ReactNode {
  const styles = useStyles();
  const { fill = 'black', label = '', pages = '', embedded = 'refuse' } = settings;
  const set = (change: Settings): void => onChange({ ...settings, ...change });
  return (
    <>
      <Field label="Colour of the boxes" size="small">
        <Select size="medium" value={fill} onChange={(_, { value }) => set({ fill: value })}>
          {choices({ [fill]: fill, ...FILLS })}
        </Select>
      </Field>
      <Field label="Label on each box" size="small">
        <Input
          size="medium"
          autoComplete="off"
          placeholder="None"
          value={label}
          onChange={(_, { value }) => set({ label: value || undefined })}
        />
      </Field>
      {(kind !== 'docx' || pages) && (
        <Field label="Pages to search" size="small">
          <Input
            size="medium"
            autoComplete="off"
            placeholder="All, or for example 1-3, 7"
            value={pages}
            onChange={(_, { value }) => set({ pages: value.trim() ? value : undefined })}
          />
        </Field>
      )}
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
        <Field label="Embedded files that a Word copy cannot redact" size="small">
          <Select
            size="medium"
            value={embedded}
            onChange={(_, { value }) => set({ embedded: value as Settings['embedded'] })}
          >
            {choices(EMBEDDED)}
          </Select>
        </Field>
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
