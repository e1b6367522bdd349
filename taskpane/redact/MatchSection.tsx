import { Button, Checkbox, Link, makeStyles, tokens } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { plural } from '../../src/pane/core.ts';
import { Findings } from '../cleanup/Findings.tsx';
import { Notice } from '../ui/Notice.tsx';
import { ShortList } from '../ui/ShortList.tsx';
import { Hint, Row, Section } from '../ui/layout.tsx';
import { NearMatches, openNearMatches } from './NearMatches.tsx';
import { Working } from './Working.tsx';
import type { SettingsProps } from './settings.ts';
import type { Spot } from './spot.ts';
import { tick, type Ticks } from './ticks.ts';
import type { Search } from './use-search.ts';
import { explainFailure, plainWarnings, shortened } from './wording.ts';
import type { Match } from './worker/find.ts';

const useStyles = makeStyles({
  box: { border: `1px solid ${tokens.colorNeutralStroke2}`, borderRadius: tokens.borderRadiusLarge },
  all: { padding: '2px 4px', borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  matches: { display: 'grid', gap: '6px', padding: '6px 12px 8px', maxHeight: '300px', overflowY: 'auto' },
  match: {
    display: 'grid',
    gridTemplateColumns: 'auto minmax(0, 1fr) auto',
    alignItems: 'start',
    gap: '4px',
    marginInlineStart: '-8px',
  },
  context: {
    paddingTop: '7px',
    color: tokens.colorNeutralForeground2,
    fontSize: tokens.fontSizeBase200,
    lineHeight: '18px',
  },
  found: {
    color: tokens.colorNeutralForeground1,
    backgroundColor: tokens.colorPaletteRedBackground2,
    borderRadius: tokens.borderRadiusSmall,
    fontWeight: tokens.fontWeightSemibold,
    '@media (forced-colors: active)': { color: 'MarkText', backgroundColor: 'Mark' },
  },
  page: {
    minHeight: '32px',
    paddingInlineStart: '4px',
    fontSize: tokens.fontSizeBase200,
    whiteSpace: 'nowrap',
  },
});

interface ListProps extends Ticks {
  onShow: (spot: Spot) => void;
}

function Line({ match, onShow, ...ticks }: ListProps & { match: Match }): ReactNode {
  const styles = useStyles();
  const { id, page, before, after, within } = match;
  const text = shortened(match.text, 100);
  const isTicked = !ticks.unticked.has(id);
  return (
    <div className={styles.match}>
      <Checkbox
        aria-label={`${text}, on page ${page}, in: ${before}${text}${after}`}
        checked={isTicked}
        disabled={within !== undefined}
        onChange={(_, { checked }) => tick(ticks, [match], checked === true)}
      />
      <div dir="auto" className={styles.context}>
        {before}
        {isTicked ? <mark className={styles.found}>{text}</mark> : <b>{text}</b>}
        {after}
        {within && <Hint>In {within === 'field' ? 'a form field' : 'a note'}, so always removed.</Hint>}
      </div>
      <Link
        as="button"
        title="Show on the page"
        className={styles.page}
        onClick={() => onShow({ page, match })}
      >
        Page {page}
      </Link>
    </div>
  );
}

function MatchList({ matches, ...shared }: ListProps & { matches: Match[] }): ReactNode {
  const styles = useStyles();
  const ticked = matches.filter(({ id }) => !shared.unticked.has(id)).length;
  const all = plural(matches.length, 'match', 'matches');
  return (
    <div className={styles.box}>
      <div role="status" className={styles.all}>
        <Checkbox
          label={
            ticked === matches.length ? `Remove ${all}` : `Remove ${ticked.toLocaleString('en')} of ${all}`
          }
          checked={ticked === matches.length || (ticked > 0 && 'mixed')}
          onChange={(_, { checked }) => tick(shared, matches, checked === true)}
        />
      </div>
      <div className={styles.matches}>
        <ShortList items={matches} length={50}>
          {(match) => <Line match={match} {...shared} />}
        </ShortList>
      </div>
    </div>
  );
}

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
      {found && found.matches.length > 0 && <MatchList matches={found.matches} {...shared} />}
    </Section>
  );
}
