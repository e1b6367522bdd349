import { Checkbox, makeStyles } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { TIDY_RULES, type Tidying } from '../../src/pane/cleanup.ts';
import { Section } from '../ui/layout.tsx';

const useStyles = makeStyles({ list: { display: 'grid', marginLeft: '-8px' } });

interface Props {
  chosen: Tidying[];
  onChange: (chosen: Tidying[]) => void;
}

export function TidyForm({ chosen, onChange }: Props): ReactNode {
  return (
    <Section title="Tidy up">
      <div className={useStyles().list}>
        {TIDY_RULES.map(({ name, offer }) => (
          <Checkbox
            key={name}
            label={offer}
            checked={chosen.includes(name)}
            onChange={(_, { checked }) =>
              onChange(checked ? [...chosen, name] : chosen.filter((other) => other !== name))
            }
          />
        ))}
      </div>
    </Section>
  );
}
