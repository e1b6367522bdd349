import { useEffect, useMemo, useState } from 'react';
import { createEngine } from './engine.ts';
import type { PageImage } from './worker/draw.ts';
import type { PdfInput } from './worker/pdf-input.ts';

/** Sharp when zoomed in, on a screen with two pixels to the point. */
const PIXELS = 1600;

interface Painter {
  /** Resolves to nothing if another page was asked for before its turn came. */
  draw(page: number): Promise<PageImage | undefined>;
  stop(): void;
}

function createPainter(file: PdfInput): Painter {
  const engine = createEngine();
  let queue: Promise<unknown> = Promise.resolve();
  let wanted: number | undefined;
  let workerHasFile = false;

  async function drawIfWanted(page: number): Promise<PageImage | undefined> {
    if (page !== wanted) return undefined;
    const pdf = workerHasFile ? undefined : file;
    // A failure ends the worker.
    workerHasFile = false;
    const image = await engine.run('draw', { pdf, page, width: PIXELS });
    workerHasFile = true;
    return image;
  }

  return {
    draw(page) {
      wanted = page;
      const drawing = queue.then(() => drawIfWanted(page));
      queue = drawing.catch(() => undefined);
      return drawing;
    },
    stop() {
      wanted = undefined;
      workerHasFile = false;
      engine.stop();
    },
  };
}

/** The last picture stays until the next is ready. */
export function usePageImage(file: PdfInput, page: number): { image?: PageImage; hasFailed?: boolean } {
  const painter = useMemo(() => createPainter(file), [file]);
  const [state, setState] = useState<ReturnType<typeof usePageImage>>({});
  useEffect(() => () => painter.stop(), [painter]);
  useEffect(() => {
    let isWanted = true;
    painter.draw(page).then(
      (image) => (isWanted ? setState({ image }) : image?.bitmap.close()),
      () => isWanted && setState({ hasFailed: true }),
    );
    return () => void (isWanted = false);
  }, [painter, page]);
  useEffect(() => () => state.image?.bitmap.close(), [state]);
  return state;
}
