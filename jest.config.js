export default {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.tsx?$': '@swc/jest' },
  extensionsToTreatAsEsm: ['.ts', '.tsx'],
  // Converters and browsers are slow to start on a busy machine. No test measures time.
  testTimeout: 180_000,
  workerIdleMemoryLimit: '2GB',
};
