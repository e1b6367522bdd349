import type { Redis } from 'ioredis';
import { badInput, type CleancopyError } from '../../core/errors.ts';
import { loadQueueLibraries } from './libraries.ts';

export const DEFAULT_QUEUE_NAME = 'cleancopy';
const CONNECT_TIMEOUT_MS = 4000;
const RECONNECT_DELAY_MS = 1000;

export interface QueueAddress {
  url: string;
  name?: string;
}

/** The address without its password, for messages. */
export function describeAddress(url: string): string {
  const { protocol, host } = new URL(url);
  return `${protocol}//${host}`;
}

function checkAddress({ url, name = DEFAULT_QUEUE_NAME }: QueueAddress): void {
  if (!/^rediss?:\/\/./.test(url) || !URL.canParse(url)) {
    throw badInput(
      'bad-usage',
      '--queue must be an address such as redis://host:6379, or rediss://… for TLS.',
    );
  }
  if (!/^[\w.-]+$/.test(name)) {
    throw badInput('bad-usage', '--queue-name may hold only letters, digits, dots and hyphens.');
  }
}

function unreachable(url: string, { message, code }: NodeJS.ErrnoException): CleancopyError {
  const address = describeAddress(url);
  if (/NOAUTH|WRONGPASS/.test(message)) {
    const remedy = 'Put the right one in CLEANCOPY_QUEUE_PASSWORD or in the address.';
    const cause = message.includes('NOAUTH') ? 'needs a password' : 'did not accept the password';
    return badInput('queue-unreachable', `Redis at ${address} ${cause}. ${remedy}`);
  }
  const remedy = 'Check the address and that Redis is running, or leave out --queue.';
  return badInput(
    'queue-unreachable',
    `Cannot reach Redis at ${address} (${code ?? 'no answer'}). ${remedy}`,
  );
}

/** BullMQ prints a line about this too, which says neither what is at stake nor what to set. */
async function warnOfEviction(redis: Redis, onNotice: (text: string) => void): Promise<void> {
  const policy = /^maxmemory_policy:([\w-]+)/m.exec(await redis.info('memory').catch(() => ''))?.[1];
  if (policy === undefined || policy === 'noeviction') return;
  onNotice(`Redis drops jobs when it is full (${policy}). Set its maxmemory-policy to noeviction.`);
}

/** A connection that is ready. The first attempt fails quickly; one that is lost later is retried. */
export async function connectRedis(address: QueueAddress, onNotice: (text: string) => void): Promise<Redis> {
  checkAddress(address);
  const { Redis } = await loadQueueLibraries();
  const redis = new Redis(address.url, {
    password: process.env.CLEANCOPY_QUEUE_PASSWORD,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_DELAY_MS,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error()), CONNECT_TIMEOUT_MS);
      redis.on('error', reject).once('ready', resolve);
    });
    await warnOfEviction(redis, onNotice);
    return redis;
  } catch (error) {
    redis.disconnect();
    throw unreachable(address.url, error as Error);
  } finally {
    clearTimeout(timer);
  }
}
