import { Caption1 } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { Hint } from '../ui/layout.tsx';
import { Notice } from '../ui/Notice.tsx';
import { ShortList } from '../ui/ShortList.tsx';
import { type CheckReport, PROBES } from '../word/check/run.ts';

const PLATFORMS: Record<string, string | undefined> = {
  windows: 'Word for Windows',
  mac: 'Word for Mac',
  ipad: 'Word for iPad',
  web: 'Word on the web',
};

interface Line {
  title: string;
  instead?: string;
  works: boolean;
}

function linesOf({ findings, webView }: CheckReport): Line[] {
  return [
    ...findings.map(({ id, result }) => {
      const { title, instead } = PROBES.find((probe) => probe.id === id)!;
      const prefix = result === 'untried' ? 'Word refused the sample, so this was not tried. ' : '';
      return { title, instead: prefix + instead, works: result === 'works' };
    }),
    {
      title: 'Showing the pages of a PDF',
      instead: 'Matches are still listed and removed, but you cannot mark areas by dragging.',
      works: !!webView.drawsInWorker,
    },
  ];
}

export function Results({ report }: { report: CheckReport }): ReactNode {
  const lines = linesOf(report);
  const [working, failing] = [true, false].map((wanted) => lines.filter(({ works }) => works === wanted));
  const { platform = '', build, api } = report.word;
  return (
    <>
      <Hint>
        {PLATFORMS[platform] ?? 'Word'} {build}, WordApi {api}
      </Hint>
      {failing.length > 0 && (
        <Notice intent="warning" title="Does not work here">
          <ShortList items={failing} length={lines.length}>
            {({ title, instead }) => (
              <>
                {title}
                <Caption1 block>{instead}</Caption1>
              </>
            )}
          </ShortList>
        </Notice>
      )}
      {working.length > 0 && (
        <Notice intent="success" title="Works here">
          <ShortList items={working} length={lines.length}>
            {({ title }) => title}
          </ShortList>
        </Notice>
      )}
    </>
  );
}
