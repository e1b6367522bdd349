import { Caption1 } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { Report } from '../../src/pane/core.ts';
import { Notice } from '../ui/Notice.tsx';
import { ShortList } from '../ui/ShortList.tsx';
import { withoutCommandAdvice } from '../ui/explain.ts';
import { capitalised, describeSkipped } from './wording.ts';

/** What the rules skipped, and their warnings. */
export function Findings({ skipped, warnings }: Pick<Report, 'skipped' | 'warnings'>): ReactNode {
  return (
    <>
      {warnings.length > 0 && (
        <Notice intent="warning" title="Worth a look">
          <ShortList items={warnings} length={4}>
            {({ message, where }) => (
              <>
                {withoutCommandAdvice(message)}
                {where && <Caption1 block>{capitalised(where)}</Caption1>}
              </>
            )}
          </ShortList>
        </Notice>
      )}
      {skipped.length > 0 && (
        <Notice intent="info" title="Protected, so skipped">
          <ShortList items={skipped} length={4}>
            {describeSkipped}
          </ShortList>
        </Notice>
      )}
    </>
  );
}
