import {
  MessageBar,
  MessageBarBody,
  MessageBarTitle,
  type MessageBarIntent,
} from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { Action } from './use-action.ts';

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

export function ActionNotice({ action: { notice } }: { action: Action }): ReactNode {
  return notice && <Notice intent={notice.intent}>{notice.text}</Notice>;
}
