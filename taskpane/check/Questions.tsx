import { Button, Field, Radio, RadioGroup } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { opensCopies } from '../files/copy.tsx';
import { FileButton } from '../files/FileButton.tsx';
import { saveFile } from '../files/save.tsx';
import { Hint, Row, Section, Stack } from '../ui/layout.tsx';
import { ActionNotice } from '../ui/Notice.tsx';
import { useAction } from '../ui/use-action.ts';
import { p, sample } from '../word/check/sample.ts';
import { openAsNewDocument } from '../word/file.ts';

const QUESTIONS = {
  download: {
    text: 'Did the file arrive in your downloads?',
    instead: 'Save your document from Word’s File menu, and drop it on the pane in a browser.',
  },
  folder: { text: 'Could you choose a folder?', instead: 'Use “Choose files” for included files.' },
  copy: { text: 'Did a document open in a new window?', instead: 'Use the link that saves the copy.' },
};

export type Answers = Partial<Record<keyof typeof QUESTIONS, boolean>>;

interface Props {
  answers: Answers;
  onChange: (answers: Answers) => void;
}

function Question({
  name,
  answers,
  onChange,
  children,
}: Props & { name: keyof Answers; children: ReactNode }): ReactNode {
  const answer = answers[name];
  return (
    <Stack>
      <Row>{children}</Row>
      <Field label={QUESTIONS[name].text}>
        <RadioGroup
          layout="horizontal"
          value={String(answer)}
          onChange={(_, { value }) => onChange({ ...answers, [name]: value === 'true' })}
        >
          <Radio value="true" label="Yes" />
          <Radio value="false" label="No" />
        </RadioGroup>
      </Field>
      {answer === false && <Hint>{QUESTIONS[name].instead}</Hint>}
    </Stack>
  );
}

/** What the pane cannot see for itself. */
export function Questions(form: Props): ReactNode {
  const [saving, opening] = [useAction(), useAction()];
  const file = (): Uint8Array => sample(p('This is a sample from cleancopy.'));
  return (
    <Section title="What only you can see">
      <Question name="download" {...form}>
        <Button size="small" onClick={() => saving.run(() => saveFile('cleancopy-sample.docx', file()))}>
          Save a sample file
        </Button>
        <ActionNotice action={saving} />
      </Question>
      <Question name="folder" {...form}>
        <FileButton size="small" pick="folder" onFiles={() => undefined}>
          Try choosing a folder
        </FileButton>
        <Hint>Nothing in it is read.</Hint>
      </Question>
      {opensCopies() && (
        <Question name="copy" {...form}>
          <Button size="small" onClick={() => opening.run(() => openAsNewDocument(file()))}>
            Open a sample document
          </Button>
          <ActionNotice action={opening} />
        </Question>
      )}
    </Section>
  );
}
