import { Button } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { Findings } from '../cleanup/Findings.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Hint, Row, Section } from '../ui/layout.tsx';
import { type ListProps, MatchList } from './MatchList.tsx';
import { NearMatches, openNearMatches } from './NearMatches.tsx';
import { Working } from './Working.tsx';
import type { SettingsProps } from './settings.ts';
import type { Search } from './use-search.ts';
import { explainFailure, plainWarnings } from './wording.ts';

function labelOf(progress: Search['progress']): string {
  if (progress?.stage !== 'recognise') return 'Searching…';
  return `Reading the text in pictures, page ${progress.done + 1} of ${progress.total}…`;
}

export function MatchSection(props: ListProps & SettingsProps & { search: Search }): ReactNode {
  const { search, settings, onChange, ...shared } = props;
  const { found, error, isCancelled } = search;
  const hasStopped = isCancelled || error !== undefined;
  return (
    <Section title="Matches">
      {!found && !hasStopped && (
        <Working label={labelOf(search.progress)} progress={search.progress} onCancel={search.cancel} />
      )}
      {isCancelled && <Notice intent="info">The search was cancelled.</Notice>}
      {error !== undefined && <Notice intent="error">{explainFailure(error, settings)}</Notice>}
      {hasStopped && (
        <Row>
          <Button size="small" onClick={search.retry}>
            Search again
          </Button>
        </Row>
      )}
      {found && <Findings warnings={plainWarnings(found.warnings, settings)} skipped={[]} />}
      <NearMatches
        {...{ settings, onChange }}
        nearMatches={openNearMatches(found?.nearMatches, settings)}
        onShow={(near) => shared.onShow({ page: near.page, near })}
      />
      {found?.matches.length === 0 && <Hint>Nothing on the pages matches. Check the spelling.</Hint>}
      {found && found.matches.length > 0 && (
        <MatchList matches={found.matches} settings={settings} {...shared} />
      )}
    </Section>
  );
}
