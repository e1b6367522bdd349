import { availableParallelism } from 'node:os';

/** These drive POSIX shell scripts, signals and `ps` throughout. */
const POSIX_ONLY = ['export/lifecycle', 'export/leftovers', 'batch/manual'];

export default {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: process.platform === 'win32' ? POSIX_ONLY : [],
  testEnvironment: './test/support/environment.js',
  transform: { '\\.tsx?$': '@swc/jest' },
  extensionsToTreatAsEsm: ['.ts', '.tsx'],
  // Converters and browsers are slow to start on a busy machine. No test measures time.
  testTimeout: 180_000,
  // Jest's own choice leaves one of two cores idle.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  workerIdleMemoryLimit: '1GB',
  // A worker with nothing left open still needs more than Jest's half second to free the sandboxes of its suites.
  workerGracefulExitTimeout: 20_000,
};
