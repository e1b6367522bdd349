// Keeps a converter running from one document to the next, and replaces it when it stalls, crashes or grows.
import { badInput } from '../../core/errors.ts';
import { warn } from '../../core/report.ts';
import { type Converter, startConverter } from './converter.ts';
import {
  type ConverterOptions,
  findConverters,
  INSTALL_MATH,
  type Installation,
  lacksMath,
} from './locate.ts';
import type { PreparedExport as Job } from './prepare/step.ts';
import type { Converted } from './protocol.ts';
import { untilAborted } from './until-aborted.ts';

interface Running {
  converter: Converter;
  systemFonts: string[];
  ownFonts: string;
  isReady: boolean;
  used: { documents: number; bytes: number };
}

const LIMITS = {
  /** A start takes seconds. Each new attempt gets longer, in case the machine is only busy. */
  startsMs: [40_000, 80_000, 160_000],
  /** WebAssembly memory never shrinks. A fresh embedded converter takes about half of this. */
  memory: 1800 * 1024 * 1024,
  /** A converter that cannot tell its memory is taken to grow with what it has been given. */
  documents: 500,
  bytes: 200 * 1024 * 1024,
};
type Limits = typeof LIMITS;

const NAMES = { libreoffice: 'LibreOffice', embedded: 'The embedded converter' };

function causeOf(error: unknown): string {
  return (error as Error).message.split('\n')[0].slice(0, 200);
}

function isSpent({ used }: Running, { memory, hasEnded }: Converted, limits: Limits): boolean {
  if (hasEnded) return true;
  if (memory !== undefined) return memory > limits.memory;
  return used.documents >= limits.documents || used.bytes >= limits.bytes;
}

export class WarmConverter {
  private readonly options: ConverterOptions;
  private readonly limits: Limits;
  private candidates: Installation[] = [];
  private fallbackCause: string | undefined;
  private running: Running | undefined;
  private stopping: Promise<unknown> = Promise.resolve();

  constructor(options: ConverterOptions, limits: Partial<Limits> = {}) {
    this.options = options;
    this.limits = { ...LIMITS, ...limits };
  }

  /** Starts a converter unless one is running, without waiting for it. */
  start(systemFonts: string[] = []): Running {
    if (this.running) return this.running;
    if (this.candidates.length === 0) this.candidates = findConverters(this.options);
    const converter = startConverter(this.candidates[0], systemFonts);
    const running = {
      converter,
      systemFonts,
      ownFonts: '',
      isReady: false,
      used: { documents: 0, bytes: 0 },
    };
    // A failure is reported to the first document that waits for it.
    converter.ready.then(
      () => (running.isReady = true),
      () => undefined,
    );
    converter.hold(false);
    return (this.running = running);
  }

  async stop(): Promise<void> {
    this.stopping = Promise.all([this.stopping, this.running?.converter.stop()]).then(() => undefined);
    this.running = undefined;
    await this.stopping;
  }

  /** One at a time. On abort the converter is stopped, and the signal's reason is thrown. */
  async convert(job: Job, signal: AbortSignal): Promise<Uint8Array> {
    const warm = this.running?.isReady ? this.running : undefined;
    const running = await this.readyFor(job, signal);
    const { converter } = running;
    running.ownFonts = job.ownFonts;
    try {
      const converted = await untilAborted(converter.convert(job), signal);
      const { pdf } = converted;
      if (!Buffer.from(pdf.subarray(-32)).includes('%%EOF'))
        throw new Error('the PDF is cut short; is the disk full?');
      running.used.documents++;
      running.used.bytes += job.docx.length;
      if (isSpent(running, converted, this.limits)) await this.stop();
      else converter.hold(false);
      this.warnOfShortcomings(job);
      return new Uint8Array(pdf);
    } catch (error) {
      await this.stop();
      signal.throwIfAborted();
      // The fault may lie with an earlier document, or with a converter that was killed while idle.
      if (running === warm) return this.convert(job, signal);
      const { kind } = this.candidates[0];
      throw badInput(
        'export-failed',
        `${NAMES[kind]} could not export the document (${causeOf(error)}). ` +
          `Open it in Word and save it again, or try --converter ${kind === 'embedded' ? 'libreoffice' : 'embedded'}.`,
      );
    }
  }

  private warnOfShortcomings({ report, hasEquations }: Job): void {
    if (this.fallbackCause) {
      warn(report, {
        code: 'converter-fallback',
        message: `${this.fallbackCause} The embedded converter was used.`,
      });
    }
    if (hasEquations && lacksMath(this.candidates[0])) {
      warn(report, {
        code: 'equations-not-exported',
        message: `The equations are missing from the PDF, because LibreOffice lacks Math. ${INSTALL_MATH}`,
      });
    }
  }

  /** A converter reads the machine's fonts only as it starts, and never forgets those of a document. */
  private suits({ systemFonts, ownFonts }: Running, job: Job): boolean {
    const hasFonts =
      this.candidates[0].kind !== 'embedded' || job.systemFonts.every((font) => systemFonts.includes(font));
    return hasFonts && (ownFonts === '' || ownFonts === job.ownFonts);
  }

  private async readyFor(job: Job, signal: AbortSignal): Promise<Running> {
    const fonts = [...new Set([...(this.running?.systemFonts ?? []), ...job.systemFonts])].sort();
    if (this.running && !this.suits(this.running, job)) await this.stop();

    let cause = '';
    for (const limit of this.limits.startsMs) {
      signal.throwIfAborted();
      const running = this.start(fonts);
      running.converter.hold(true);
      if (running.isReady) return running;
      const stalled = AbortSignal.timeout(limit);
      try {
        await untilAborted(untilAborted(running.converter.ready, stalled), signal);
        return running;
      } catch (error) {
        cause = stalled.aborted ? 'it stalled' : causeOf(error);
        await this.stop();
        signal.throwIfAborted();
      }
    }

    const failure = `${NAMES[this.candidates[0].kind]} did not start (${cause}).`;
    if (this.candidates.length === 1) {
      throw badInput(
        'converter-failed',
        `${failure} Check free memory and temporary space, or try the other --converter.`,
      );
    }
    this.candidates.shift();
    this.fallbackCause = failure;
    return this.readyFor(job, signal);
  }
}
