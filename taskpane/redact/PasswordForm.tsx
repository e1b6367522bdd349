import { Button, Field, Input } from '@fluentui/react-components';
import { useState, type ReactNode } from 'react';
import { Page, Row, Section } from '../ui/layout.tsx';

interface Props {
  wasWrong: boolean;
  onSubmit: (password: string) => void;
}

export function PasswordForm({ wasWrong, onSubmit }: Props): ReactNode {
  const [password, setPassword] = useState('');
  return (
    <Page>
      <Section title="This PDF is locked">
        <Field
          label="Password"
          hint="The redacted PDF will have no password."
          validationMessage={wasWrong ? 'That password does not open it. Try again.' : undefined}
        >
          <Input
            autoFocus
            type="password"
            autoComplete="off"
            value={password}
            onChange={(_, { value }) => setPassword(value)}
            onKeyDown={({ key }) => key === 'Enter' && onSubmit(password)}
          />
        </Field>
        <Row>
          <Button appearance="primary" onClick={() => onSubmit(password)}>
            Open
          </Button>
        </Row>
      </Section>
    </Page>
  );
}
