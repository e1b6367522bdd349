import { Checkbox, Field, Input, Select } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { Setting } from '../../src/pane/settings.ts';

interface Props {
  setting: Setting;
  value: unknown;
  onChange: (value: unknown) => void;
}

/** The field for a switch, a choice, a number or a text. */
export function SettingField({
  setting: { kind, label, default: usual },
  value,
  onChange,
}: Props): ReactNode {
  if (kind.type === 'yes-no') {
    return (
      <Checkbox label={label} checked={value === true} onChange={(_, { checked }) => onChange(checked)} />
    );
  }
  const text = typeof value === 'string' || Number.isFinite(value) ? String(value) : '';
  return (
    <Field label={label} size="small">
      {kind.type === 'choice' ? (
        <Select size="medium" value={text} onChange={(_, data) => onChange(data.value)}>
          {kind.choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </Select>
      ) : kind.type === 'whole-number' ? (
        <Input
          size="medium"
          type="number"
          min={0}
          value={text}
          onChange={(_, data) => onChange(parseFloat(data.value))}
        />
      ) : (
        <Input
          size="medium"
          spellCheck={false}
          placeholder={usual as string | undefined}
          value={text}
          onChange={(_, data) => onChange(data.value || undefined)}
        />
      )}
    </Field>
  );
}
