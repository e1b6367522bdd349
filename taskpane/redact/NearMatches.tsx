import { Button, Link, makeStyles } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { Stack } from '../ui/layout.tsx';
import { Notice } from '../ui/Notice.tsx';
import { ShortList } from '../ui/ShortList.tsx';
import { formatArea, type Settings, type SettingsProps, withAdded } from './settings.ts';
import { shortened } from './wording.ts';
import type { NearMatch } from './worker/find.ts';

const useStyles = makeStyles({
  line: { display: 'grid', gridTemplateColumns: 'minmax(0, 1fr) auto', alignItems: 'center', gap: '8px' },
});

/** Those that the author has not yet chosen to remove. */
export function openNearMatches(all: NearMatch[] = [], { areas = [] }: Settings): NearMatch[] {
  return all.filter((near) => !near.areas.every((area) => areas.includes(formatArea(area))));
}

interface Props extends SettingsProps {
  nearMatches: NearMatch[];
  onShow: (near: NearMatch) => void;
}

export function NearMatches({ nearMatches, onShow, settings, onChange }: Props): ReactNode {
  const styles = useStyles();
  if (nearMatches.length === 0) return null;
  return (
    <Notice intent="warning" title="Close, but not a match">
      <Stack>
        These words are not as you typed them, or may be ordinary words and no name. They stay unless you
        remove them.
        <ShortList items={nearMatches}>
          {(near) => (
            <div className={styles.line}>
              <Link as="button" inline title="Show on the page" onClick={() => onShow(near)}>
                <bdi>{shortened(near.text, 60)}</bdi>, page {near.page}
              </Link>
              <Button
                size="small"
                aria-label={`Remove ${shortened(near.text, 60)} from page ${near.page}`}
                onClick={() => onChange(withAdded(settings, { areas: near.areas.map(formatArea) }))}
              >
                Remove
              </Button>
            </div>
          )}
        </ShortList>
      </Stack>
    </Notice>
  );
}
