import { makeStyles, mergeClasses, Spinner, tokens } from '@fluentui/react-components';
import { useEffect, useLayoutEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { plural } from '../../src/pane/core.ts';
import type { Area } from '../../src/pane/redact.ts';
import { WIDE } from '../ui/layout.tsx';
import { type Frame, frameBetween, frameOf, outlineOfQuad, outlineOfRect, type Point } from './geometry.ts';
import type { Spot } from './spot.ts';
import { tick, type Ticks } from './ticks.ts';
import type { PageImage } from './worker/draw.ts';
import type { Match } from './worker/find.ts';

/** In screen pixels. Anything smaller is a click, or a slip of the hand. */
const LEAST_DRAG = 4;

// Paper is white in every theme, so the colours on it are fixed.
const useStyles = makeStyles({
  window: {
    maxHeight: '440px',
    overflow: 'auto',
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
  },
  whole: { maxHeight: 'none' },
  // All the height that the bars above and below leave.
  onDesk: { [WIDE]: { maxHeight: 'calc(100vh - 305px)' } },
  waiting: { display: 'grid', placeItems: 'center', aspectRatio: '17 / 22' },
  paper: { position: 'relative', forcedColorAdjust: 'none', userSelect: 'none' },
  zoomed: { width: 'max(800px, 150%)' },
  canvas: { display: 'block', width: '100%' },
  marks: {
    position: 'absolute',
    inset: 0,
    width: '100%',
    height: '100%',
    cursor: 'crosshair',
    '& path, & rect': { vectorEffect: 'non-scaling-stroke' },
  },
  removed: { fill: '#d1343855', stroke: '#b10e1c' },
  kept: { fill: 'transparent', stroke: '#424242', strokeDasharray: '3 2' },
  near: { fill: '#f7630c33', stroke: '#8a3707' },
  match: { cursor: 'pointer' },
  asked: { strokeWidth: '3px' },
  number: { fill: '#b10e1c', stroke: '#fff', strokeWidth: '0.2em', paintOrder: 'stroke', fontWeight: 700 },
});

interface Props extends Ticks {
  image?: PageImage;
  spot: Spot;
  isZoomed: boolean;
  matches: Match[];
  areas: Area[];
  onArea: (image: PageImage, frame: Frame) => void;
}

function outlineOn(page: number, { quads, regions }: Match): string {
  const isHere = (shape: { page: number }): boolean => shape.page === page;
  const blocks = regions.filter(isHere).map(({ rect }) => outlineOfRect(rect));
  return (blocks.length > 0 ? blocks : quads.filter(isHere).map(({ points }) => outlineOfQuad(points))).join(
    '',
  );
}

/** Left to shrink a canvas, the browser skips pixels, and small print turns into noise. */
function paint(canvas: HTMLCanvasElement, bitmap: ImageBitmap): void {
  const context = canvas.getContext('2d');
  if (!context || canvas.clientWidth === 0) return;
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
}

function Marks(props: Props & { image: PageImage }): ReactNode {
  const { image, spot, isZoomed, areas, onArea, unticked } = props;
  const styles = useStyles();
  const asked = useRef<SVGPathElement>(null);
  const [drag, setDrag] = useState<{ from: Point; to: Point; match?: Match }>();
  useEffect(() => {
    asked.current?.scrollIntoView({ block: 'center', inline: 'center' });
  }, [spot, image, isZoomed]);
  const matches = props.matches.filter(({ quads }) => quads.some(({ page }) => page === image.page));

  function pointOf({ clientX, clientY, currentTarget }: PointerEvent): Point {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const within = (share: number): number => Math.min(1, Math.max(0, share));
    return {
      x: within((clientX - left) / width) * image.width,
      y: within((clientY - top) / height) * image.height,
    };
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const from = pointOf(event);
    setDrag({ from, to: from, match: matches[Number((event.target as SVGElement).dataset.match)] });
  }

  function release(event: PointerEvent): void {
    if (!drag) return;
    setDrag(undefined);
    const frame = frameBetween(drag.from, pointOf(event));
    const least = (LEAST_DRAG * image.width) / event.currentTarget.getBoundingClientRect().width;
    if (Math.min(frame.width, frame.height) >= least) onArea(image, frame);
    else if (drag.match && Math.max(frame.width, frame.height) < least)
      tick(props, [drag.match], unticked.has(drag.match.id));
  }

  const numberSize = image.width / (isZoomed ? 60 : 24);
  return (
    <svg
      role="img"
      aria-label={`Page ${image.page}, with ${plural(matches.length, 'match', 'matches')}`}
      viewBox={`0 0 ${image.width} ${image.height}`}
      preserveAspectRatio="none"
      className={styles.marks}
      onPointerDown={press}
      onPointerMove={(event) => drag && setDrag({ ...drag, to: pointOf(event) })}
      onPointerUp={release}
      onPointerCancel={() => setDrag(undefined)}
    >
      {areas.map(({ page, rect }, index) => {
        if (page !== image.page) return null;
        const frame = frameOf(image, rect);
        return (
          <g key={index}>
            <rect {...frame} className={styles.removed} />
            <text x={frame.x} y={frame.y} dx="0.2em" dy="1em" fontSize={numberSize} className={styles.number}>
              {index + 1}
            </text>
          </g>
        );
      })}
      <g transform={`matrix(${image.transform.join(' ')})`}>
        {matches.map((match, index) => (
          <path
            key={index}
            ref={match.id === spot.match?.id ? asked : undefined}
            data-match={index}
            d={outlineOn(image.page, match)}
            className={mergeClasses(
              styles.match,
              unticked.has(match.id) ? styles.kept : styles.removed,
              match.id === spot.match?.id && styles.asked,
            )}
          />
        ))}
        {spot.near?.page === image.page && (
          <path
            ref={asked}
            d={spot.near.areas.map(({ rect }) => outlineOfRect(rect)).join('')}
            className={mergeClasses(styles.near, styles.asked)}
          />
        )}
      </g>
      {drag && <rect {...frameBetween(drag.from, drag.to)} className={styles.removed} />}
    </svg>
  );
}

export function PagePicture(props: Props): ReactNode {
  const { image, isZoomed } = props;
  const styles = useStyles();
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (!image || !canvas.current) return;
    const target = canvas.current;
    const resizing = new ResizeObserver(() => paint(target, image.bitmap));
    resizing.observe(target);
    return () => resizing.disconnect();
  }, [image]);

  return (
    <div
      role="group"
      aria-label="Page preview"
      tabIndex={0}
      className={mergeClasses(styles.window, !isZoomed && styles.whole, styles.onDesk)}
    >
      {image ? (
        <div className={mergeClasses(styles.paper, isZoomed && styles.zoomed)}>
          <canvas
            ref={canvas}
            style={{ aspectRatio: image.width / image.height }}
            className={styles.canvas}
          />
          <Marks {...props} image={image} />
        </div>
      ) : (
        <div className={styles.waiting}>
          <Spinner size="small" label="Drawing the page…" />
        </div>
      )}
    </div>
  );
}
