import { Button } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { ActionNotice } from '../ui/Notice.tsx';
import { Row } from '../ui/layout.tsx';
import { useAction } from '../ui/use-action.ts';

/** Shown while a table of contents in the open document is out of date. */
export function TableOffer({ onUpdate }: { onUpdate: () => Promise<void> }): ReactNode {
  const updating = useAction();
  return (
    <>
      <Row>
        <Button disabledFocusable={updating.isBusy} onClick={() => updating.run(onUpdate)}>
          Update the table of contents
        </Button>
      </Row>
      <ActionNotice action={updating} />
    </>
  );
}
