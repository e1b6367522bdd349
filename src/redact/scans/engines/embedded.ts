// Tesseract as WebAssembly, on the calling thread.
import { readEngineProgram, readLanguage } from '#scan-assets';
import { gunzipSync } from 'fflate';
import { createOCREngine, layoutFlags, type OCREngine, supportsFastBuild } from 'tesseract-wasm';
import { centreOf } from '../../../pdf/content/geometry.ts';
import { boxesMeet } from '../../../pdf/content/region.ts';
import { rgbaOf } from '../drawing/grey.ts';
import { type Guess, LAYOUTS, type Request, VARIABLES } from './types.ts';

const started = new Map<string, Promise<OCREngine>>();

async function start(language: string): Promise<OCREngine> {
  const [wasmBinary, model] = await Promise.all([
    readEngineProgram(supportsFastBuild()),
    readLanguage(language),
  ]);
  const engine = await createOCREngine({ wasmBinary });
  engine.loadModel(gunzipSync(model));
  // Its remarks would go to the console.
  for (const [name, value] of Object.entries({ ...VARIABLES, debug_file: '/dev/null' }))
    engine.setVariable(name, value);
  return engine;
}

async function readIn(language: string, { picture, layout }: Request): Promise<Guess[][]> {
  const starting = started.get(language) ?? start(language);
  started.set(language, starting);
  try {
    const engine = await starting;
    engine.loadImage(rgbaOf(picture));
    engine.setVariable('tessedit_pageseg_mode', String(LAYOUTS[layout]));
    const lines: Guess[][] = [];
    for (const { text, confidence, rect, flags } of engine.getTextBoxes('word')) {
      if (lines.length === 0 || flags & layoutFlags.StartOfLine) lines.push([]);
      lines[lines.length - 1].push({
        text,
        confidence: 100 * confidence,
        box: [rect.left, rect.top, rect.right, rect.bottom],
      });
    }
    engine.clearImage();
    return lines;
  } catch (error) {
    // A program that has trapped is of no further use.
    started.delete(language);
    throw error;
  }
}

/** This build holds one language at a time, so each reads the picture and the surest reading of a word wins. */
export async function readEmbedded(
  request: Request,
  [first, ...others]: readonly string[],
): Promise<Guess[][]> {
  let lines = await readIn(first, request);
  for (const language of others) {
    const rivals = (await readIn(language, request)).flat();
    const holds = ({ box }: Guess, other: Guess): boolean => {
      const [[x, y], slack] = [centreOf(other.box), (box[3] - box[1]) / 2];
      return (
        boxesMeet(box, [x, y, x, y]) &&
        Math.abs(box[0] - other.box[0]) + Math.abs(box[2] - other.box[2]) < slack
      );
    };
    const best = (word: Guess): Guess =>
      rivals.find((rival) => rival.confidence > word.confidence && holds(word, rival)) ?? word;
    lines = lines.map((line) => line.map(best));
  }
  return lines;
}
