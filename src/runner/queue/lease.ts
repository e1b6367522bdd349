// A sender keeps its batch's settings in Redis for as long as it lives, and its jobs point to them. So the
// terms are there once, however many jobs wait, and the jobs of a killed sender come to nothing.
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { badInput } from '../../core/errors.ts';

const RENEWAL_MS = 1000;
const LEASE_MS = 10_000;

/** The code of a job that was not carried out, and that its sender, if it lives, should send again. */
export const JOB_LOST = 'job-lost';

export const jobLost = (): Error =>
  badInput(JOB_LOST, 'The command that sent this job is gone, or Redis lost the job. Nothing was written.');

export interface Lease {
  key: string;
  /** Resolves once Redis holds the settings. */
  renew(): Promise<void>;
  end(): Promise<unknown>;
}

export function startLease(redis: Redis, prefix: string, settings: string): Lease {
  const key = `${prefix}:${randomBytes(16).toString('hex')}`;
  let renewing: Promise<void> | undefined;

  async function extend(): Promise<void> {
    // Each write goes with its expiry, so that nothing outlives a kill between the two.
    const replies = await redis.multi().hincrby(key, 'renewals', 1).pexpire(key, LEASE_MS).exec();
    if (replies?.[0][1] === 1) await redis.multi().hset(key, { settings }).pexpire(key, LEASE_MS).exec();
  }
  const renew = (): Promise<void> => (renewing ??= extend().finally(() => (renewing = undefined)));
  const timer = setInterval(() => void renew().catch(() => {}), RENEWAL_MS);

  return {
    key,
    renew,
    async end() {
      clearInterval(timer);
      await renewing?.catch(() => {});
      return redis.del(key);
    },
  };
}

export async function leasedSettings(redis: Redis, key: string): Promise<unknown> {
  const settings = await redis.hget(key, 'settings');
  if (settings === null) throw jobLost();
  return JSON.parse(settings);
}

/** Throws if the lease has run out. A sender may have died since its last renewal, so `surely` awaits the next. */
export async function checkSender(redis: Redis, key: string, surely: boolean): Promise<void> {
  const first = await redis.hget(key, 'renewals');
  let renewals = first;
  while (surely && renewals !== null && renewals === first) {
    await sleep(RENEWAL_MS / 10);
    renewals = await redis.hget(key, 'renewals');
  }
  if (renewals === null) throw jobLost();
}
