import {
  MessageBar,
  MessageBarBody,
  MessageBarTitle,
  type MessageBarIntent,
} from '@fluentui/react-components';
import type { ReactNode } from 'react';

interface Props {
  intent: MessageBarIntent;
  title?: string;
  children?: ReactNode;
}

/** A message that screen readers announce when it appears. */
export function Notice({ intent, title, children }: Props): ReactNode {
  return (
    <MessageBar intent={intent} layout="multiline" role={intent === 'error' ? 'alert' : 'status'}>
      <MessageBarBody>
        {title && <MessageBarTitle>{title}</MessageBarTitle>}
        {title && children ? <div>{children}</div> : children}
      </MessageBarBody>
    </MessageBar>
  );
}
