import { Checkbox, makeStyles } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { Strippable } from '../../src/pane/cleanup.ts';
import { Hint, Section } from '../ui/layout.tsx';
import type { HiddenContent } from './hidden-content.ts';
import { countOf } from './wording.ts';

const useStyles = makeStyles({ list: { display: 'grid', marginLeft: '-8px' } });

interface Props {
  found: HiddenContent[];
  chosen: Strippable[];
  inWord: boolean;
  onChange: (chosen: Strippable[]) => void;
}

export function HiddenContentForm({ found, chosen, inWord, onChange }: Props): ReactNode {
  const styles = useStyles();
  return (
    <Section title="Hidden content">
      <div className={styles.list}>
        {found.map((content) => (
          <Checkbox
            key={content.rule}
            label={`${content.rule === 'revisions' ? 'Accept' : 'Remove'} ${countOf(content)}`}
            checked={chosen.includes(content.rule)}
            onChange={(_, { checked }) =>
              onChange(checked ? [...chosen, content.rule] : chosen.filter((kind) => kind !== content.rule))
            }
          />
        ))}
      </div>
      {inWord && <Hint>This is done only in a cleaned copy.</Hint>}
    </Section>
  );
}
