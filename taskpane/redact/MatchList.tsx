import { Caption1, Checkbox, Link, makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import { useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { plural } from '../../src/pane/core.ts';
import { reasonAmong, styleOf } from '../../src/pane/redact.ts';
import { Hint, isWide, WIDE } from '../ui/layout.tsx';
import type { Settings } from './settings.ts';
import type { Spot } from './spot.ts';
import { tick, type Ticks } from './ticks.ts';
import { shortened } from './wording.ts';
import type { Match } from './worker/find.ts';

/** A document can have thousands of matches, so only the batch with the current one is drawn. */
const BATCH = 50;

const useStyles = makeStyles({
  box: { border: `1px solid ${tokens.colorNeutralStroke2}`, borderRadius: tokens.borderRadiusLarge },
  all: { padding: '2px 4px', borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  matches: {
    margin: 0,
    padding: '4px 0',
    listStyle: 'none',
    maxHeight: '300px',
    overflowY: 'auto',
    [WIDE]: { maxHeight: 'none' },
  },
  match: {
    display: 'grid',
    gridTemplateColumns: 'auto minmax(0, 1fr) auto',
    alignItems: 'start',
    gap: '4px',
    padding: '3px 12px 3px 1px',
    borderLeft: '3px solid transparent',
    '@media (forced-colors: active)': { borderLeftColor: 'Canvas' },
    '& input, & button': { scrollMarginBlock: '60px' },
  },
  current: {
    backgroundColor: tokens.colorNeutralBackground3,
    borderLeftColor: tokens.colorBrandStroke1,
    '@media (forced-colors: active)': { borderLeftColor: 'Highlight' },
  },
  context: {
    paddingBlock: '7px 2px',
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
  batches: {
    display: 'flex',
    justifyContent: 'space-between',
    alignItems: 'center',
    padding: '6px 12px',
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
});

export interface ListProps extends Ticks {
  settings: Settings;
  onShow: (spot: Spot) => void;
}

interface LineProps extends ListProps {
  match: Match;
  isCurrent: boolean;
  onCurrent: () => void;
}

function Line({ match, isCurrent, onCurrent, onShow, settings, ...ticks }: LineProps): ReactNode {
  const styles = useStyles();
  const { id, page, before, after, within, selectors } = match;
  const text = shortened(match.text, 100);
  const isTicked = !ticks.unticked.has(id);
  const { group } = reasonAmong(settings, selectors);
  const label = isTicked && group !== undefined && styleOf(settings, group).label;
  // Tab passes the whole list in one go, and the arrows move within it.
  const tabIndex = isCurrent ? 0 : -1;
  return (
    <li
      aria-current={isCurrent}
      className={mergeClasses(styles.match, isCurrent && styles.current)}
      onFocus={onCurrent}
    >
      <Checkbox
        aria-label={`${text}, on page ${page}, in: ${before}${text}${after}`}
        checked={isTicked}
        disabled={within !== undefined}
        tabIndex={tabIndex}
        onChange={(_, { checked }) => tick(ticks, [match], checked === true)}
      />
      <div
        dir="auto"
        className={styles.context}
        onClick={({ currentTarget }) => focusIn(currentTarget.parentElement)}
      >
        {before}
        {isTicked ? <mark className={styles.found}>{text}</mark> : <b>{text}</b>}
        {after}
        {label && <Hint>Labelled “{label}”</Hint>}
        {within && <Hint>In {within === 'field' ? 'a form field' : 'a note'}, so always removed.</Hint>}
      </div>
      <Link
        as="button"
        title="Show on the page"
        tabIndex={tabIndex}
        className={styles.page}
        onClick={() => onShow({ page, match })}
      >
        Page {page}
      </Link>
    </li>
  );
}

function focusIn(line: Element | null | undefined): void {
  line?.querySelector<HTMLElement>('input:enabled, button')?.focus();
}

export function MatchList({ matches, ...shared }: ListProps & { matches: Match[] }): ReactNode {
  const styles = useStyles();
  const list = useRef<HTMLUListElement>(null);
  const [place, setPlace] = useState({ index: 0, takesFocus: false });
  const current = Math.min(place.index, matches.length - 1);
  const first = current - (current % BATCH);
  const end = Math.min(first + BATCH, matches.length);
  useLayoutEffect(() => {
    if (place.takesFocus) focusIn(list.current?.children[place.index % BATCH]);
  }, [place]);

  function moveTo(wanted: number, takesFocus = true): void {
    const index = Math.max(0, Math.min(wanted, matches.length - 1));
    setPlace({ index, takesFocus });
    // In a narrow pane the page is below the list, which showing it would scroll away.
    if (isWide()) shared.onShow({ page: matches[index].page, match: matches[index] });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const targets: Record<string, number | undefined> = {
      arrowdown: current + 1,
      arrowup: current - 1,
      home: 0,
      end: matches.length - 1,
      k: current + 1,
      r: current + 1,
    };
    const target = targets[key];
    if (target === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (key === 'k' || key === 'r') tick(shared, [matches[current]], key === 'r');
    moveTo(target);
  }

  const ticked = matches.filter(({ id }) => !shared.unticked.has(id)).length;
  const all = plural(matches.length, 'match', 'matches');
  return (
    <>
      <Hint>In the list, ↑ and ↓ move, K keeps a match and R removes it.</Hint>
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
        <ul ref={list} className={styles.matches} onKeyDown={onKeyDown}>
          {matches.slice(first, end).map((match, at) => (
            <Line
              key={match.id}
              match={match}
              isCurrent={first + at === current}
              onCurrent={() => moveTo(first + at, false)}
              {...shared}
            />
          ))}
        </ul>
        {matches.length > BATCH && (
          <div className={styles.batches}>
            <Link as="button" disabledFocusable={first === 0} onClick={() => moveTo(first - BATCH)}>
              Earlier
            </Link>
            <Caption1>
              {(first + 1).toLocaleString('en')} to {end.toLocaleString('en')}
            </Caption1>
            <Link as="button" disabledFocusable={end === matches.length} onClick={() => moveTo(end)}>
              Later
            </Link>
          </div>
        )}
      </div>
    </>
  );
}
