import { Button, Field, makeStyles, Switch, Textarea } from '@fluentui/react-components';
import { DismissRegular, TableRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { FormField } from '../../src/pane/cleanup.ts';
import { plural } from '../../src/pane/core.ts';
import { loadDataReader } from '../../src/pane/settings.ts';
import { FileButton } from '../files/FileButton.tsx';
import { readBytes } from '../files/read.ts';
import { ActionNotice } from '../ui/Notice.tsx';
import { ShortList } from '../ui/ShortList.tsx';
import { Hint, Row, Section } from '../ui/layout.tsx';
import { useAction } from '../ui/use-action.ts';
import type { TokenInput } from './token-input.ts';

const MAX_ROWS = 6;

const useStyles = makeStyles({ text: { minHeight: 0 } });

interface Props {
  fields: FormField[];
  input: TokenInput;
  onChange: (change: (input: TokenInput) => TokenInput) => void;
}

export function TokenForm({ fields, input, onChange }: Props): ReactNode {
  const styles = useStyles();
  const loading = useAction();
  const load = ([file]: File[]): void =>
    loading.run(async () => {
      const { readData } = await loadDataReader();
      const values = await readData(await readBytes(file), file.name);
      onChange((last) => ({ ...last, file: { name: file.name, values } }));
    });
  const type = (name: string, text: string): void =>
    onChange((last) => ({ ...last, typed: new Map(last.typed).set(name, text) }));
  const undecided = fields.filter(({ kind, value }) => kind === 'switch' && value === undefined);
  const unfilled = fields.filter(({ kind, value }) => kind !== 'switch' && value === undefined).length;
  const picker = (
    <FileButton
      size="small"
      icon={<TableRegular />}
      accept=".csv,.tsv,.txt,.xlsx,.json,.yaml,.yml"
      onFiles={load}
    >
      Fill from a file
    </FileButton>
  );
  return (
    <Section title="Tokens" action={picker}>
      <ActionNotice action={loading} />
      {input.file && (
        <Row>
          <Hint>Values from {input.file.name}</Hint>
          <Button
            size="small"
            appearance="subtle"
            icon={<DismissRegular />}
            aria-label={`Stop using ${input.file.name}`}
            onClick={() => onChange(({ typed }) => ({ typed }))}
          />
        </Row>
      )}
      <ShortList items={fields} length={30}>
        {({ name, kind, value }) => {
          if (kind === 'list')
            return (
              <Hint>
                {name}: {plural(Number(value), 'item')} from the file
              </Hint>
            );
          if (kind === 'switch') {
            const typed = input.typed.get(name) ?? value;
            return (
              <Switch
                label={typed === undefined ? `${name} (not decided)` : name}
                checked={typed === 'true'}
                onChange={(_, { checked }) => type(name, String(checked))}
              />
            );
          }
          const text = input.typed.get(name) ?? value ?? '';
          return (
            <Field
              label={name}
              size="small"
              hint={kind === 'picture' ? 'The name of a PNG or JPEG file that you choose above' : undefined}
            >
              <Textarea
                size="medium"
                rows={Math.min(MAX_ROWS, text.split('\n').length)}
                textarea={{ className: styles.text }}
                dir="auto"
                autoComplete="off"
                // Some browsers send what they check to a server.
                spellCheck={false}
                placeholder={value === '' ? 'Replaced with nothing' : value}
                value={text}
                onChange={(_, data) => type(name, data.value)}
              />
            </Field>
          );
        }}
      </ShortList>
      {undecided.length > 0 && (
        <Row>
          <Hint>
            A section that is not decided stays, with its tags. The items of a list come from a file.
          </Hint>
          <Button size="small" onClick={() => undecided.forEach(({ name }) => type(name, 'false'))}>
            Turn the rest off
          </Button>
        </Row>
      )}
      {unfilled > 0 && (
        <Hint>
          {plural(
            unfilled,
            'token has no value and stays as it is.',
            'tokens have no value and stay as they are.',
          )}
        </Hint>
      )}
    </Section>
  );
}
