import { Button, makeStyles, Select } from '@fluentui/react-components';
import {
  ArrowClockwiseRegular,
  ChevronLeftRegular,
  ChevronRightRegular,
  ZoomInRegular,
  ZoomOutRegular,
} from '@fluentui/react-icons';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { Notice } from '../ui/Notice.tsx';
import { explain } from '../ui/explain.ts';
import { Hint, isWide, Section } from '../ui/layout.tsx';
import { AreaList } from './AreaList.tsx';
import { PagePicture } from './PagePicture.tsx';
import { Working } from './Working.tsx';
import { rectOf } from './geometry.ts';
import { formatArea, readArea, type SettingsProps, withAdded } from './settings.ts';
import type { Spot } from './spot.ts';
import type { Ticks } from './ticks.ts';
import { usePageImage } from './use-page-image.ts';
import type { Pdf, PdfLoading } from './use-pdf.ts';
import type { Match } from './worker/find.ts';

const useStyles = makeStyles({
  pager: { display: 'grid', gridTemplateColumns: 'auto minmax(0, 1fr) auto auto', gap: '4px' },
});

interface Props extends SettingsProps, Ticks {
  matches: Match[];
  spot: Spot;
  onSpot: (spot: Spot) => void;
}

function Pages({
  pdf,
  spot,
  onSpot,
  matches,
  unticked,
  onUnticked,
  ...form
}: Props & { pdf: Pdf }): ReactNode {
  const { settings, onChange } = form;
  const { file, pageCount } = pdf;
  const page = Math.min(spot.page, pageCount);
  const { image, hasFailed } = usePageImage(file, page);
  const [isZoomed, setZoomed] = useState(false);
  useEffect(() => setZoomed((was) => was || (Boolean(spot.match ?? spot.near) && !isWide())), [spot]);
  const choices = useMemo(
    () =>
      Array.from({ length: pageCount }, (_, index) => (
        <option key={index} value={index + 1}>
          Page {index + 1} of {pageCount}
        </option>
      )),
    [pageCount],
  );

  return (
    <>
      <div className={useStyles().pager}>
        <Button
          icon={<ChevronLeftRegular />}
          aria-label="Previous page"
          disabledFocusable={page === 1}
          onClick={() => onSpot({ page: page - 1 })}
        />
        <Select
          aria-label="Page shown"
          value={page}
          onChange={(_, { value }) => onSpot({ page: Number(value) })}
        >
          {choices}
        </Select>
        <Button
          icon={<ChevronRightRegular />}
          aria-label="Next page"
          disabledFocusable={page === pageCount}
          onClick={() => onSpot({ page: page + 1 })}
        />
        <Button
          icon={isZoomed ? <ZoomOutRegular /> : <ZoomInRegular />}
          aria-label={isZoomed ? 'Zoom out' : 'Zoom in'}
          onClick={() => setZoomed(!isZoomed)}
        />
      </div>
      {hasFailed ? (
        <Notice intent="warning">
          This page cannot be shown here. Its matches are removed all the same.
        </Notice>
      ) : (
        <PagePicture
          {...{ image, spot, isZoomed, matches, unticked, onUnticked }}
          areas={settings.areas?.flatMap((area) => readArea(area) ?? []) ?? []}
          onArea={(view, frame) =>
            onChange(
              withAdded(settings, { areas: [formatArea({ page: view.page, rect: rectOf(view, frame) })] }),
            )
          }
        />
      )}
      <Hint>Drag over a signature or a picture to remove that area. Click a match to untick it.</Hint>
      <AreaList
        {...form}
        image={image?.page === page ? image : undefined}
        pageCount={pageCount}
        onSpot={onSpot}
      />
    </>
  );
}

export function PageSection({
  loading,
  inWord,
  ...shared
}: Props & { loading: PdfLoading; inWord: boolean }): ReactNode {
  const { value: pdf, error, isBusy, isCancelled } = loading;
  // An area stays where it is on the page, but in a new PDF its text may not.
  const { areas } = shared.settings;
  const [placed, setPlaced] = useState({ areas, pdf });
  if (placed.areas !== areas || (pdf && !placed.pdf)) setPlaced({ areas, pdf });
  const mayHaveMoved = pdf && placed.pdf !== pdf && Boolean(areas?.length);
  const refresh = (inWord || isCancelled) && (
    <Button
      size="small"
      appearance="subtle"
      icon={<ArrowClockwiseRegular />}
      disabledFocusable={isBusy}
      onClick={loading.reload}
    >
      Refresh
    </Button>
  );
  return (
    <Section title="Pages" action={refresh}>
      {isBusy && (
        <Working
          label={inWord ? 'Word is making the PDF…' : 'Opening the PDF…'}
          progress={loading.progress}
          onCancel={loading.cancel}
        />
      )}
      {isCancelled && <Notice intent="info">Cancelled. Choose Refresh to read the pages.</Notice>}
      {error !== undefined && <Notice intent="error">{explain(error)}</Notice>}
      {mayHaveMoved && (
        <Notice intent="warning">
          The pages were made afresh. Check that your areas still cover what they should.
        </Notice>
      )}
      {pdf && <Pages pdf={pdf} {...shared} />}
    </Section>
  );
}
