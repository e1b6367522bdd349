import type * as BullMq from 'bullmq';
import type { Redis } from 'ioredis';
import { badInput } from '../../core/errors.ts';

export const QUEUE_INSTALL = 'npm install bullmq ioredis';

interface QueueLibraries {
  bullmq: typeof BullMq;
  Redis: typeof Redis;
}

/** Optional peers: nothing but `--queue` needs them. */
export async function loadQueueLibraries(): Promise<QueueLibraries> {
  try {
    const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]);
    return { bullmq, Redis };
  } catch {
    throw badInput(
      'queue-not-installed',
      `--queue needs two more packages beside cleancopy: ${QUEUE_INSTALL}`,
    );
  }
}
