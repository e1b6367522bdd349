// Areas by their measurements, for those who cannot drag one.
import { Button, Field, Input, Link, makeStyles, tokens } from '@fluentui/react-components';
import { AddRegular, DismissRegular } from '@fluentui/react-icons';
import { useRef, useState, type ReactNode } from 'react';
import { Hint, Row } from '../ui/layout.tsx';
import { without } from './entries.ts';
import { type Frame, frameOf, rectOf } from './geometry.ts';
import { formatArea, readArea, type SettingsProps } from './settings.ts';
import type { Spot } from './spot.ts';
import type { PageImage } from './worker/draw.ts';

const POINTS_PER_MM = 72 / 25.4;
const SIDES = { x: 'Left', y: 'Top', width: 'Width', height: 'Height' };

const useStyles = makeStyles({
  area: {
    display: 'grid',
    gap: '2px',
    padding: '2px 2px 2px 10px',
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusMedium,
  },
  title: { display: 'flex', alignItems: 'center', justifyContent: 'space-between' },
  sides: {
    display: 'grid',
    gridTemplateColumns: 'repeat(4, minmax(0, 1fr))',
    gap: '4px',
    padding: '0 8px 8px 0',
  },
  input: { minWidth: 0 },
});

interface MeasurementProps {
  side: keyof Frame;
  points: number;
  takesFocus: boolean;
  onChange: (points: number) => void;
}

function Measurement({ side, points, takesFocus, onChange }: MeasurementProps): ReactNode {
  // On the way to a number, the field may be empty.
  const [typed, setTyped] = useState<string>();
  const least = side === 'x' || side === 'y' ? 0 : 1;
  return (
    <Field label={`${SIDES[side]}, mm`} size="small">
      <Input
        type="number"
        min={least}
        className={useStyles().input}
        autoFocus={takesFocus}
        value={typed ?? String(Math.round(points / POINTS_PER_MM))}
        onBlur={() => setTyped(undefined)}
        onChange={(_, { value }) => {
          setTyped(value);
          if (value !== '' && Number(value) >= least) onChange(Number(value) * POINTS_PER_MM);
        }}
      />
    </Field>
  );
}

interface Props extends SettingsProps {
  /** The page that is shown. Only its areas can be measured. */
  image?: PageImage;
  pageCount: number;
  onSpot: (spot: Spot) => void;
}

export function AreaList({ settings, onChange, image, pageCount, onSpot }: Props): ReactNode {
  const styles = useStyles();
  const { areas = [] } = settings;
  const addButton = useRef<HTMLButtonElement>(null);
  const [justAdded, setJustAdded] = useState<number>();
  const areaOf = (view: PageImage, frame: Frame): string =>
    formatArea({ page: view.page, rect: rectOf(view, frame) });

  function add(view: PageImage): void {
    const frame = {
      x: view.width / 4,
      y: view.height * 0.8,
      width: view.width / 2,
      height: view.height / 10,
    };
    setJustAdded(areas.length);
    onChange({ ...settings, areas: [...areas, areaOf(view, frame)] });
  }

  function remove(index: number): void {
    addButton.current?.focus();
    onChange(without(settings, { list: 'areas', index }));
  }

  function measurements(view: PageImage, frame: Frame, index: number): ReactNode {
    return (Object.keys(SIDES) as (keyof Frame)[]).map((side) => (
      <Measurement
        key={side}
        side={side}
        points={frame[side]}
        takesFocus={side === 'x' && index === justAdded}
        onChange={(points) =>
          onChange({ ...settings, areas: areas.with(index, areaOf(view, { ...frame, [side]: points })) })
        }
      />
    ));
  }

  return (
    <>
      {areas.map(readArea).map((area, index) => {
        const name = `Area ${index + 1}`;
        const isOnAPage = area && area.page <= pageCount;
        return (
          <div
            key={index}
            role="group"
            aria-label={name}
            className={styles.area}
            onBlur={() => setJustAdded(undefined)}
          >
            <div className={styles.title}>
              {isOnAPage ? (
                <Link as="button" title="Show the page" onClick={() => onSpot({ page: area.page })}>
                  {name}, on page {area.page}
                </Link>
              ) : (
                <Hint>{name} is on none of these pages.</Hint>
              )}
              <Button
                size="small"
                appearance="subtle"
                icon={<DismissRegular />}
                aria-label={`Take ${name} off the list`}
                onClick={() => remove(index)}
              />
            </div>
            {image && area?.page === image.page && (
              <div className={styles.sides}>{measurements(image, frameOf(image, area.rect), index)}</div>
            )}
          </div>
        );
      })}
      <Row>
        <Button
          ref={addButton}
          size="small"
          icon={<AddRegular />}
          disabledFocusable={!image}
          onClick={() => image && add(image)}
        >
          Add an area
        </Button>
      </Row>
    </>
  );
}
